/**
 * Runs the cases in a routes folder's {@code tests} through its real routes, with a stub for every
 * endpoint that would reach outside. It reads the cases, notes what each destination gets, and
 * words the differences.
 */
@NullMarked
package crossdock.routes.cases;

import org.jspecify.annotations.NullMarked;
