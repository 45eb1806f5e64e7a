/**
 * Expressions over a record's fields. EvalEx parses them; its tree is then bound to operators and
 * functions on record values, because its own round to a set precision, take text for zero, and
 * follow the machine's locale.
 */
@NullMarked
package crossdock.transform.expression;

import org.jspecify.annotations.NullMarked;
