/**
 * What makes delivery accountable: receipts, dead letters, published files, parcels in flight, and
 * the store that keeps them. It may use the conversion path, and knows nothing of Camel.
 */
@NullMarked
package crossdock.delivery;

import org.jspecify.annotations.NullMarked;
