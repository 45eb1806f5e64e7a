/**
 * The one expression language of steps, maps and reports. {@link ExpressionParser} makes a tree of
 * the text, {@link Compilation} binds it to names and functions as {@link Term}s, and an {@link
 * Evaluation} holds what those read as records pass. Arithmetic is exact, and nothing depends on
 * the machine's locale or clock.
 */
@NullMarked
package crossdock.transform.expression;

import org.jspecify.annotations.NullMarked;
