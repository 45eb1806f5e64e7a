/**
 * {@code kafka:}. Camel's component parses the options and configures the clients, and Camel's
 * producer sends.
 *
 * <p>Camel's consumer is replaced, since a message that must wait cannot be handled through its
 * extension points. With {@code breakOnFirstError} it closes its client, so every retry rebalances
 * the group. Waiting in the route stops the polls, so the group drops the member after {@code
 * max.poll.interval.ms}. Its pause covers all partitions, and takes effect only after the rest of a
 * poll has run. It also runs a whole poll before the next, however slow the route, and does not
 * tell when an offset is committed, which is when a claim must be released.
 */
@NullMarked
package crossdock.connector.kafka;

import org.jspecify.annotations.NullMarked;
