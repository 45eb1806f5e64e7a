/**
 * The ticks of {@code quartz:} and {@code timer:} routes, as the instances that share a store know
 * them. It uses Camel and {@code delivery}.
 */
@NullMarked
package crossdock.connector.schedule;

import org.jspecify.annotations.NullMarked;
