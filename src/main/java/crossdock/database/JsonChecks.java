package crossdock.database;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import crossdock.record.ExactNumber;
import crossdock.record.IntegerValue;
import crossdock.record.Messages;
import crossdock.record.Scalar;
import crossdock.record.TextValue;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;

/** Checks JSON text for a column that stores it parsed. The database refuses what is malformed. */
final class JsonChecks {
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNestingDepth(Integer.MAX_VALUE)
                  .maxNumberLength(Integer.MAX_VALUE)
                  .maxNameLength(Integer.MAX_VALUE)
                  .maxStringLength(Integer.MAX_VALUE)
                  .build())
          .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
          .build();

  private JsonChecks() {}

  /** For a type that keeps one value of a repeated key, and every digit of a number. */
  static Scalar withExactNumbers(ValueChecks checks, Scalar value) {
    return check(checks, value, false);
  }

  /** For a type that also makes floating point of any number but an integer of 64 bits. */
  static Scalar withFloatingNumbers(ValueChecks checks, Scalar value) {
    return check(checks, value, true);
  }

  private static Scalar check(ValueChecks checks, Scalar value, boolean floating) {
    Deque<Set<String>> keys = new ArrayDeque<>();
    try (JsonParser json = FACTORY.createParser(value.text())) {
      for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
        if (token == JsonToken.START_OBJECT) {
          keys.push(new HashSet<>());
        } else if (token == JsonToken.END_OBJECT) {
          keys.pop();
        } else if (token == JsonToken.FIELD_NAME && !keys.element().add(json.currentName())) {
          String key = Messages.quote(json.currentName());
          throw checks.refusal(value, "repeats the key " + key + ", and would lose a value in");
        } else if (floating && token.isNumeric() && !isKept(json.getText())) {
          throw checks.rounded(TextValue.of(json.getText()));
        }
      }
    } catch (IOException malformed) {
      return checks.text(value);
    }
    return checks.text(value);
  }

  private static boolean isKept(String digits) {
    ExactNumber number = ExactNumber.parse(digits);
    if (number instanceof IntegerValue whole) {
      int bits = whole.toBigInteger().bitLength();
      if (bits < Long.SIZE || (bits == Long.SIZE && !digits.startsWith("-"))) {
        return true;
      }
    }
    return number != null && ValueChecks.fitsFloating(number.toBigDecimal(), false);
  }
}
