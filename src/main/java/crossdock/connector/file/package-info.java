/**
 * {@code file:} made safe with no options. Camel's own component still lists, filters and sorts
 * files and writes their bytes; this package decides when one is taken and how each gets its final
 * name.
 */
@NullMarked
package crossdock.connector.file;

import org.jspecify.annotations.NullMarked;
