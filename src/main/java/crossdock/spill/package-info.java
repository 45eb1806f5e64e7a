/**
 * Holds, sorts, groups and indexes records and keys that may outgrow the heap. Each class keeps a
 * bounded part in memory and the rest in scratch files. It uses the record model only.
 */
@NullMarked
package crossdock.spill;

import org.jspecify.annotations.NullMarked;
