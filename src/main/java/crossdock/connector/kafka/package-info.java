/**
 * {@code kafka:} made safe with no options. Camel's component still reads the options and
 * configures Kafka's client; this package decides when an offset is committed and when a send
 * counts as made.
 */
@NullMarked
package crossdock.connector.kafka;

import org.jspecify.annotations.NullMarked;
