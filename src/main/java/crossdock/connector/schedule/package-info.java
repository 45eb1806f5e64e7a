/**
 * {@code quartz:} and {@code timer:}, on Camel's own consumers. Of the instances that share a
 * store, one takes each tick.
 */
@NullMarked
package crossdock.connector.schedule;

import org.jspecify.annotations.NullMarked;
