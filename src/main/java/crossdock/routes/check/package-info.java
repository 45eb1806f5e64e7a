/**
 * Finds the mistakes in a routes folder without running it. Camel's own loader, catalog and parsers
 * decide wherever they can be asked without side effects. What cannot be known without data or a
 * connection is not reported.
 */
@NullMarked
package crossdock.routes.check;

import org.jspecify.annotations.NullMarked;
