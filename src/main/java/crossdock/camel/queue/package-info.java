/** {@code jms:} made safe with no options, and the reading and writing of the broker's messages. */
@NullMarked
package crossdock.camel.queue;

import org.jspecify.annotations.NullMarked;
