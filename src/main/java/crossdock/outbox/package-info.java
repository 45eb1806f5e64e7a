/**
 * What has been sent or waits to be: the state of durable deliveries, and the journal of published
 * files.
 */
@NullMarked
package crossdock.outbox;

import org.jspecify.annotations.NullMarked;
