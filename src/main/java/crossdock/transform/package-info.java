/**
 * Steps that turn records into records, with their expressions and lookup tables. Steps are found
 * as services, and know nothing of Camel, of receipts or of each other.
 */
@NullMarked
package crossdock.transform;

import org.jspecify.annotations.NullMarked;
