/**
 * {@code spring-rabbitmq:} made safe with no options. Camel's component still reads the options and
 * declares queues; this package decides when a message is acknowledged and when a send counts as
 * made.
 */
@NullMarked
package crossdock.connector.rabbitmq;

import org.jspecify.annotations.NullMarked;
