package crossdock.format.typed;

import static java.nio.charset.StandardCharsets.UTF_8;

import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.DateValue;
import crossdock.record.DecimalValue;
import crossdock.record.ExactNumber;
import crossdock.record.FloatValue;
import crossdock.record.IntegerValue;
import crossdock.record.Messages;
import crossdock.record.Shape;
import crossdock.record.TextValue;
import crossdock.record.Value;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.IntStream;

/** The values of types that several formats store alike. */
public final class Stored {
  private static final int LONGEST_DECIMAL = 4096;
  private static final Shape INTERVAL = Shape.of("months", "days", "milliseconds");

  private Stored() {}

  /** Refuses bytes that are not UTF-8, rather than replace them. */
  public static TextValue text(byte[] bytes, int start, int length) {
    String text = new String(bytes, start, length, UTF_8);
    if (text.indexOf('\uFFFD') >= 0) {
      byte[] again = text.getBytes(UTF_8);
      if (!Arrays.equals(again, 0, again.length, bytes, start, start + length)) {
        throw new DataException("the text is not UTF-8");
      }
    }
    return TextValue.of(text);
  }

  /** A decimal from its digits in two's complement. */
  public static ExactNumber decimal(byte[] unscaled, int scale) {
    if (unscaled.length > LONGEST_DECIMAL) {
      throw new DataException(
          "the decimal is longer than " + Messages.count(LONGEST_DECIMAL, "byte"));
    }
    return decimal(unscaled.length == 0 ? BigInteger.ZERO : new BigInteger(unscaled), scale);
  }

  /** An integer if the scale is 0. */
  public static ExactNumber decimal(BigInteger unscaled, int scale) {
    return scale == 0
        ? IntegerValue.of(unscaled)
        : DecimalValue.of(new BigDecimal(unscaled, scale));
  }

  /** The number as it is spelled: 1.1, and not the 1.100000023841858 of plain widening. */
  public static FloatValue float32(float number) {
    return new FloatValue(Double.parseDouble(Float.toString(number)));
  }

  public static DateValue date(int days) {
    return new DateValue(LocalDate.ofEpochDay(days));
  }

  /** From 16 bytes. */
  public static TextValue uuid(byte[] bytes) {
    ByteBuffer halves = ByteBuffer.wrap(bytes);
    return TextValue.of(new UUID(halves.getLong(), halves.getLong()).toString());
  }

  /** From 12 bytes. */
  public static DataRecord interval(byte[] bytes) {
    ByteBuffer parts = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    return DataRecord.of(
        INTERVAL,
        IntStream.of(0, 4, 8)
            .mapToObj(at -> IntegerValue.of(Integer.toUnsignedLong(parts.getInt(at))))
            .toList());
  }

  /** A map as a nested record. */
  public static DataRecord map(List<String> keys, List<Value> values) {
    Set<String> seen = new HashSet<>();
    for (String key : keys) {
      if (!seen.add(key)) {
        throw new DataException("the map has the key " + Messages.quote(key) + " twice");
      }
    }
    return DataRecord.of(Shape.of(keys), values);
  }
}
