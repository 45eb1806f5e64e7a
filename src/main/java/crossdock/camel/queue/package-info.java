/**
 * The connections to the service's broker, and the streaming of bodies into and out of its
 * messages. {@code jms:} and {@code durable:} share them.
 */
@NullMarked
package crossdock.camel.queue;

import org.jspecify.annotations.NullMarked;
