package crossdock.schema.infer;

import static java.util.Objects.requireNonNull;

import crossdock.record.BooleanValue;
import crossdock.record.Kind;
import crossdock.record.Scalar;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A pair of words for true and false, in any letter case. */
record BooleanNotation(String yes, String no) implements Notation {
  static final List<BooleanNotation> ALL =
      List.of(
          new BooleanNotation("true", "false"),
          new BooleanNotation("yes", "no"),
          new BooleanNotation("y", "n"));

  @Override
  public Kind kind() {
    return Kind.BOOLEAN;
  }

  @Override
  public @Nullable Scalar parse(String text) {
    if (text.equalsIgnoreCase(yes)) {
      return BooleanValue.TRUE;
    }
    return text.equalsIgnoreCase(no) ? BooleanValue.FALSE : null;
  }

  /** Whether a column of only this text may as well be a code, as NO is Norway's and N north's. */
  boolean isDoubtful(List<String> distinct) {
    Set<Scalar> values = new HashSet<>();
    distinct.forEach(text -> values.add(requireNonNull(parse(text.strip()))));
    return switch (yes) {
      case "true" -> false;
      case "yes" -> !values.contains(BooleanValue.TRUE) && distinct.contains("NO");
      default -> values.size() < 2;
    };
  }
}
