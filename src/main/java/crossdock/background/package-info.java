/**
 * The owner of the service's background threads. It uses nothing else of Crossdock's but error
 * wording.
 */
@NullMarked
package crossdock.background;

import org.jspecify.annotations.NullMarked;
