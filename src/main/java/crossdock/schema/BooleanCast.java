package crossdock.schema;

import crossdock.record.BooleanValue;
import crossdock.record.Scalar;
import crossdock.record.TextValue;
import crossdock.record.Value;
import java.util.Collections;
import java.util.List;

/** Reads true and false in the words that a field declares. */
final class BooleanCast implements Cast {
  private final List<String> trueWords;
  private final List<String> falseWords;

  BooleanCast(Descriptor field) {
    trueWords = words(field, "trueValues", List.of("true", "True", "TRUE", "1"));
    falseWords = words(field, "falseValues", List.of("false", "False", "FALSE", "0"));
    if (trueWords.isEmpty() || falseWords.isEmpty()) {
      throw field.mistake("trueValues and falseValues each need at least one value");
    }
    if (!Collections.disjoint(trueWords, falseWords)) {
      throw field.mistake("a value is among both trueValues and falseValues");
    }
  }

  private static List<String> words(Descriptor field, String key, List<String> standard) {
    return field
        .get(key)
        .map(given -> given.oneOrMore().stream().map(Descriptor::text).toList())
        .orElse(standard);
  }

  @Override
  public Value read(Value value) {
    if (value instanceof BooleanValue) {
      return value;
    }
    if (value instanceof Scalar scalar) {
      String word = scalar.text();
      if (trueWords.contains(word) || falseWords.contains(word)) {
        return BooleanValue.of(trueWords.contains(word));
      }
      if (!word.strip().equals(word)) {
        return read(TextValue.of(word.strip()));
      }
    }
    throw Cast.fault(
        value,
        "is neither true (%s) nor false (%s)"
            .formatted(String.join(", ", trueWords), String.join(", ", falseWords)));
  }

  @Override
  public String spell(Value value) {
    return (value == BooleanValue.TRUE ? trueWords : falseWords).get(0);
  }
}
