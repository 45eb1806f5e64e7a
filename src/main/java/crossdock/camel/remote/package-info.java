/**
 * What the endpoints for other people's servers share: how a broker's message is taken through its
 * route, which headers come in and go out, and how an outage is worded.
 */
@NullMarked
package crossdock.camel.remote;

import org.jspecify.annotations.NullMarked;
