/**
 * The benchmark. It makes its data, runs {@code ./crossdock} and the peers as processes, and checks
 * their records with readers that are not Crossdock's. It imports nothing of the product.
 */
@NullMarked
package crossdock.bench;

import org.jspecify.annotations.NullMarked;
