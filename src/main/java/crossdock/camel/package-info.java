/**
 * Crossdock inside Camel: the {@code records:} and {@code durable:} components, and the endpoints
 * that are safe with no options. It may use delivery and all before it.
 */
@NullMarked
package crossdock.camel;

import org.jspecify.annotations.NullMarked;
