/** All that is stored of inputs, put together, and its expiry. Nothing here imports Camel. */
@NullMarked
package crossdock.intake;

import org.jspecify.annotations.NullMarked;
