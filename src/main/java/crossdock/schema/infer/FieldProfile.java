package crossdock.schema.infer;

import crossdock.record.Kind;
import crossdock.record.NullValue;
import crossdock.record.Scalar;
import crossdock.record.TextValue;
import crossdock.record.Value;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** What all the values of one field have in common. Its memory does not grow with their number. */
public final class FieldProfile {
  private static final int MOST_EXAMPLES = 3;
  private static final int LONGEST_EXAMPLE = 80;

  private final String name;
  private final LongSupplier places;
  private final Set<Kind> kinds = EnumSet.noneOf(Kind.class);
  private final List<String> examples = new ArrayList<>();
  private @Nullable Candidates candidates;
  private long filled;
  private boolean amongDecimalCommas;

  /** {@code places} counts the records or list items that could have held a value. */
  FieldProfile(String name, LongSupplier places) {
    this.name = name;
    this.places = places;
  }

  void add(Value value) {
    if (value == NullValue.NULL || (value instanceof TextValue text && text.text().isBlank())) {
      return;
    }
    filled++;
    kinds.add(value.kind());
    if (value instanceof Scalar scalar && examples.size() < MOST_EXAMPLES) {
      String text = scalar.text();
      String example = text.substring(0, Math.min(text.length(), LONGEST_EXAMPLE));
      if (!examples.contains(example)) {
        examples.add(example);
      }
    }
    if (value instanceof TextValue text) {
      String spelled = text.text().strip();
      if (candidates == null) {
        candidates = new Candidates(spelled);
      }
      candidates.narrow(spelled);
    }
  }

  /** Says that other fields have decimal commas, so that a point here may part thousands. */
  void amongDecimalCommas() {
    amongDecimalCommas = true;
  }

  /** Its name, after those of the records that it is nested in, with dots between. */
  public String name() {
    return name;
  }

  /** The number of values that are null, blank or absent. */
  public long empty() {
    return places.getAsLong() - filled;
  }

  /** The first few different values, cut if they are long. */
  public List<String> examples() {
    return List.copyOf(examples);
  }

  /** The one way in which all its text can be read as another type, if there is one. */
  public Optional<Notation> notation() {
    if (candidates == null || kinds.size() > 1 || doubt().isPresent()) {
      return Optional.empty();
    }
    return candidates
        .plainest()
        .filter(first -> !(first instanceof BooleanNotation words && words.isDoubtful(examples)));
  }

  /** Why it stays text though it looks like numbers or dates, as a clause. */
  public Optional<String> doubt() {
    if (candidates == null || candidates.agree()) {
      return Optional.empty();
    }
    if (!(candidates.plainest().orElseThrow() instanceof NumberNotation number)) {
      return Optional.of("its day and month could be read both ways");
    }
    if (number.decimalChar().equals(".") && number.groupChar().isEmpty()) {
      return Optional.of("its point may mark decimals or thousands")
          .filter(why -> amongDecimalCommas);
    }
    return Optional.of("its comma may mark decimals or thousands");
  }

  /** The kinds of its values, with text counted as what it can be read as. */
  public Set<Kind> kinds() {
    return notation().map(found -> Set.of(found.kind())).orElse(Collections.unmodifiableSet(kinds));
  }
}
