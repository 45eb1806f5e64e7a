package crossdock.schema;

import crossdock.record.DecimalValue;
import crossdock.record.FloatValue;
import crossdock.record.IntegerValue;
import crossdock.record.Messages;
import crossdock.record.NullValue;
import crossdock.record.OffsetTimestampValue;
import crossdock.record.TextValue;
import crossdock.record.Value;
import java.util.List;
import java.util.stream.Collectors;

/**
 * Spells values so that those that mean the same are the same text: 1.50 and 1.5, one instant at
 * two offsets, and the integer 17 and the text 17. The text 017 is another key.
 */
public final class Keys {
  private static final String NULL = "\u0000null";

  private Keys() {}

  public static String of(Value value) {
    if (value instanceof TextValue text) {
      return text.text().startsWith("\u0000") ? "\u0000" + text.text() : text.text();
    }
    if (value instanceof DecimalValue number) {
      return DecimalValue.of(number.toBigDecimal().stripTrailingZeros()).text();
    }
    if (value instanceof FloatValue number && Double.isFinite(number.value())) {
      return of(new DecimalValue(number.text()));
    }
    if (value instanceof OffsetTimestampValue timestamp) {
      return timestamp.value().toInstant().toString();
    }
    if (value instanceof IntegerValue number && number.text().equals("-0")) {
      return "0";
    }

    return value == NullValue.NULL ? NULL : JsonText.of(value);
  }

  /** The key of several values together. */
  public static String of(List<Value> values) {
    if (values.size() == 1) {
      return of(values.get(0));
    }
    StringBuilder key = new StringBuilder();
    for (Value value : values) {
      String part = of(value);
      key.append(part.length()).append(':').append(part);
    }
    return key.toString();
  }

  /** The values as a message shows them. */
  public static String describe(List<Value> values) {
    return values.stream()
        .map(value -> Messages.quote(JsonText.of(value)))
        .collect(Collectors.joining(", "));
  }
}
