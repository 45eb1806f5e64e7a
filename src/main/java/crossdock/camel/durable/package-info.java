/**
 * {@code durable:URI}, which puts a message on a persistent queue of the broker and delivers it
 * from there, and the replay of dead letters.
 */
@NullMarked
package crossdock.camel.durable;

import org.jspecify.annotations.NullMarked;
