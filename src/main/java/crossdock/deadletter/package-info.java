/** Dead letters, and the stored form of a message that they share with the outbox. */
@NullMarked
package crossdock.deadletter;

import org.jspecify.annotations.NullMarked;
