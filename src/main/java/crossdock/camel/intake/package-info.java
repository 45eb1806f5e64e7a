/**
 * Runs inputs through Camel's routes. Sources offer their messages to a {@code RouteSource}, and
 * {@code ReceiptTracking} puts receipts and counts on every route. Claims and dead letters are
 * {@code crossdock.intake}'s.
 */
@NullMarked
package crossdock.camel.intake;

import org.jspecify.annotations.NullMarked;
