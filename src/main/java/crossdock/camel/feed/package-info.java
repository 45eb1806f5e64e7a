/**
 * Ties marks, snapshots and sequences to exchanges, and resumes scheduled runs that did not end.
 */
@NullMarked
package crossdock.camel.feed;

import org.jspecify.annotations.NullMarked;
