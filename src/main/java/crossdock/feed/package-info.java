/**
 * What routes remember between runs: marks, snapshots and sequences. A run stores what it has
 * fetched before it sends any, and its route's state moves in the transaction that ends its
 * receipt.
 */
@NullMarked
package crossdock.feed;

import org.jspecify.annotations.NullMarked;
