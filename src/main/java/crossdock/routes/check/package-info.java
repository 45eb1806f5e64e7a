/**
 * Finds the mistakes in a routes folder without running it. Camel's own loader, catalog and parsers
 * are the judges wherever they can be asked without an effect. What cannot be known without data or
 * a connection is let pass.
 */
@NullMarked
package crossdock.routes.check;

import org.jspecify.annotations.NullMarked;
