/**
 * HTTP at both ends. {@code platform-http:} has an engine of its own, which spools a request and
 * answers only when its route has ended; Camel's holds a body in memory or streams it without a
 * limit. {@code http:} is Camel's producer with deadlines, spooled bodies and renewable OAuth
 * tokens.
 */
@NullMarked
package crossdock.connector.http;

import org.jspecify.annotations.NullMarked;
