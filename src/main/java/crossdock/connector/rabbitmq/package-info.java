/**
 * {@code spring-rabbitmq:}. Camel's component parses the options and declares queues, exchanges and
 * bindings. Its consumer and producer are replaced, since their extension points cannot keep the
 * guarantees.
 *
 * <ul>
 *   <li>The consumer's container keeps the messages that it has fetched ahead out of a listener's
 *       reach. A listener that must wait can only block, until {@code consumer_timeout} returns
 *       them all, or requeue. A quorum queue counts either as a delivery, and drops a message after
 *       20.
 *   <li>It fixes its consumer arguments when it is made, so a stream cannot resume at a stored
 *       offset after a reconnection. It declares its queues while the route starts, which then
 *       fails if the server is down.
 *   <li>The producer never sets {@code mandatory} or looks at returns, so a message that no queue
 *       takes counts as sent. It gets confirms only from a connection factory that was set up for
 *       them, and its write to a server that has stopped reading has no deadline.
 * </ul>
 */
@NullMarked
package crossdock.connector.rabbitmq;

import org.jspecify.annotations.NullMarked;
