/** The built-in steps, one class each. Nothing names them: they are found as services. */
@NullMarked
package crossdock.transform.steps;

import org.jspecify.annotations.NullMarked;
