/** Receipts, the claims that begin them, and their counts. Uses the store and dead letters. */
@NullMarked
package crossdock.receipt;

import org.jspecify.annotations.NullMarked;
