package crossdock.transform.expression;

import org.jspecify.annotations.Nullable;

/**
 * A path that an expression reads.
 *
 * @param name from the top of the record where its origin is known, and else as it was written
 * @param direct whether it starts at the input record, rather than at a variable or a result
 * @param optional whether the expression provides for its absence
 */
public record PathUse(
    String name, @Nullable ValueOrigin origin, boolean direct, boolean optional) {}
