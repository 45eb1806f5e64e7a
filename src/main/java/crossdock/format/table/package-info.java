/**
 * What table formats share: finding the header below titles, naming columns, and turning nested
 * records into rows and back. It knows nothing of how a table is spelled.
 */
@NullMarked
package crossdock.format.table;

import org.jspecify.annotations.NullMarked;
