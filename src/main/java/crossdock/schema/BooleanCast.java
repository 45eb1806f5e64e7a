package crossdock.schema;

import crossdock.record.BooleanValue;
import crossdock.record.Scalar;
import crossdock.record.TextValue;
import crossdock.record.Value;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reads true and false in the words that a field declares. */
final class BooleanCast implements Cast {
  private final List<String> trueWords;
  private final List<String> falseWords;
  private final Map<String, BooleanValue> meanings = new HashMap<>();

  BooleanCast(Descriptor field) {
    trueWords = words(field, "trueValues", List.of("true", "True", "TRUE", "1"));
    falseWords = words(field, "falseValues", List.of("false", "False", "FALSE", "0"));
    if (trueWords.isEmpty() || falseWords.isEmpty()) {
      throw field.mistake("trueValues and falseValues each need at least one value");
    }
    if (!Collections.disjoint(trueWords, falseWords)) {
      throw field.mistake("a value is among both trueValues and falseValues");
    }
    trueWords.forEach(word -> meanings.put(word, BooleanValue.TRUE));
    falseWords.forEach(word -> meanings.put(word, BooleanValue.FALSE));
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
      BooleanValue meant = meanings.get(word);
      if (meant != null) {
        return meant;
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
