package crossdock.schema.infer;

import crossdock.record.ExactNumber;
import crossdock.record.Scalar;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The notations that can read all of a field's text so far, and whether they read it alike. */
final class Candidates {
  private static final List<Notation> WITHOUT_TIMES =
      Stream.<Notation>concat(BooleanNotation.ALL.stream(), NumberNotation.ALL.stream()).toList();

  private final List<Notation> notations;
  private final BitSet left = new BitSet();

  /** For each notation, a hash of all the values that it has read. */
  private final long[] readings;

  /** Starts with every notation that might read a field's first text. */
  Candidates(String first) {
    boolean mayBeTime = first.length() > 4 && first.chars().anyMatch(Character::isDigit);
    notations =
        mayBeTime
            ? Stream.concat(WITHOUT_TIMES.stream(), TimeNotation.ALL.stream()).toList()
            : WITHOUT_TIMES;
    left.set(0, notations.size());
    readings = new long[notations.size()];
  }

  void narrow(String text) {
    int first = left.nextSetBit(0);
    // Every notation of numbers reads a plain integer alike, and no other notation reads one.
    if (first < 0
        || (notations.get(first) instanceof NumberNotation
            && NumberNotation.ALL.get(0).parse(text) != null)) {
      return;
    }
    for (int i = first; i >= 0; i = left.nextSetBit(i + 1)) {
      Scalar value = notations.get(i).parse(text);
      if (value == null) {
        left.clear(i);
      } else {
        int hash = value instanceof ExactNumber ? value.text().hashCode() : value.hashCode();
        readings[i] = readings[i] * 0x9E3779B97F4A7C15L + hash;
      }
    }
  }

  Optional<Notation> plainest() {
    return left.stream().mapToObj(notations::get).findFirst();
  }

  boolean agree() {
    return left.stream().mapToLong(i -> readings[i]).distinct().count() < 2;
  }
}
