package crossdock.schema.infer;

import crossdock.record.Kind;
import crossdock.record.Scalar;
import org.jspecify.annotations.Nullable;

/** One way in which text spells values of a type. */
public sealed interface Notation permits BooleanNotation, NumberNotation, TimeNotation {
  /** The kind of the values that it gives. */
  Kind kind();

  /** The value, or null if the text is not spelled this way. */
  @Nullable Scalar parse(String text);
}
