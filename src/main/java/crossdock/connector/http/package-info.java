/**
 * HTTP at both ends: the consumer behind {@code platform-http:}, which spools a request and answers
 * only when its route has ended, and {@code http:} with timeouts and none of a sender's headers.
 */
@NullMarked
package crossdock.connector.http;

import org.jspecify.annotations.NullMarked;
