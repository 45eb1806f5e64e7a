/**
 * The connector contract. A connector is found by {@code ServiceLoader} and moves bytes: its source
 * offers messages to a {@code RouteSource}, and its {@code Destination} sends them. Each package
 * below is one connector, and none imports another; {@code filestore} is shared.
 */
@NullMarked
package crossdock.connector;

import org.jspecify.annotations.NullMarked;
