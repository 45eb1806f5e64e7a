package crossdock.format.typed;

import crossdock.record.BytesValue;
import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.DateValue;
import crossdock.record.ExactNumber;
import crossdock.record.FloatValue;
import crossdock.record.IntegerValue;
import crossdock.record.ListValue;
import crossdock.record.Messages;
import crossdock.record.Moments;
import crossdock.record.NullValue;
import crossdock.record.OffsetTimestampValue;
import crossdock.record.Scalar;
import crossdock.record.TextValue;
import crossdock.record.TimeValue;
import crossdock.record.TimestampValue;
import crossdock.record.Value;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Locale;

/**
 * Fits a value to the type that a definition gives its field. Text is taken where it spells such a
 * value. Whatever would be rounded or cut is a {@link DataException}, without the field's name.
 */
public final class ValueCoercion {
  private ValueCoercion() {}

  public static String text(Value value) {
    if (value instanceof Scalar scalar) {
      return scalar.text();
    }
    throw misfit(value, "text");
  }

  public static boolean flag(Value value) {
    String text = value instanceof Scalar scalar ? scalar.text().toLowerCase(Locale.ROOT) : "";
    if (!text.equals("true") && !text.equals("false")) {
      throw misfit(value, "true or false");
    }
    return text.equals("true");
  }

  public static int int32(Value value) {
    return (int) whole(value, 32, true);
  }

  public static long int64(Value value) {
    return whole(value, 64, true);
  }

  /** The bits of a whole number of this size. */
  public static long whole(Value value, int bits, boolean signed) {
    if (value instanceof IntegerValue small && signed && small.text().length() < bits * 3 / 10) {
      return Long.parseLong(small.text());
    }
    String type = "a whole number of " + bits + " bits" + (signed ? "" : " without a sign");
    BigDecimal number = number(value, type).stripTrailingZeros();
    if (number.scale() <= 0 && number.precision() - number.scale() <= 20) {
      BigInteger whole = number.toBigInteger();
      if (signed ? whole.bitLength() < bits : whole.signum() >= 0 && whole.bitLength() <= bits) {
        return whole.longValue();
      }
    }
    throw misfit(value, type);
  }

  /** The digits of a decimal of this precision and scale, without its point. */
  public static BigInteger unscaled(Value value, int precision, int scale) {
    BigDecimal number = number(value, "a decimal");
    if (number.signum() == 0) {
      return BigInteger.ZERO;
    }
    if (number.precision() - number.scale() > precision - scale
        || (number.scale() > scale && number.stripTrailingZeros().scale() > scale)) {
      throw misfit(value, "a decimal of " + precision + " digits, " + scale + " after the point");
    }
    return number.setScale(scale).unscaledValue();
  }

  /** A number in two's complement, in exactly so many bytes. They must be enough. */
  public static byte[] padded(BigInteger number, int size) {
    byte[] least = number.toByteArray();
    byte[] bytes = new byte[size];
    Arrays.fill(bytes, (byte) (number.signum() < 0 ? -1 : 0));
    System.arraycopy(least, 0, bytes, size - least.length, least.length);
    return bytes;
  }

  /** A double that gives the same number when it is spelled again. */
  public static double float64(Value value) {
    if (value instanceof FloatValue number) {
      return number.value();
    }
    String type = "a floating-point number of 64 bits";
    if (value instanceof TextValue text && text.text().matches("NaN|-?Infinity")) {
      return Double.parseDouble(text.text());
    }
    BigDecimal number = number(value, type);
    double near = number.doubleValue();
    if (!Double.isFinite(near)
        || (BigDecimal.valueOf(near).compareTo(number) != 0
            && new BigDecimal(near).compareTo(number) != 0)) {
      throw misfit(value, type);
    }
    return near;
  }

  public static float float32(Value value) {
    double wide = float64(value);
    float near = (float) wide;
    if (Double.compare(near, wide) != 0 && Stored.float32(near).value() != wide) {
      throw misfit(value, "a floating-point number of 32 bits");
    }
    return near;
  }

  public static byte[] bytes(Value value) {
    if (value instanceof BytesValue bytes) {
      return bytes.bytes();
    }
    try {
      if (value instanceof TextValue text) {
        return Base64.getDecoder().decode(text.text());
      }
    } catch (IllegalArgumentException e) {
      throw misfit(value, "bytes, spelled in Base64");
    }
    throw misfit(value, "bytes");
  }

  /** The days since 1970. */
  public static int days(Value value) {
    if (Moments.ifSpelled(value) instanceof DateValue date) {
      long days = date.value().toEpochDay();
      if (days == (int) days) {
        return (int) days;
      }
    }
    throw misfit(value, "a date");
  }

  public static LocalTime time(Value value) {
    if (Moments.ifSpelled(value) instanceof TimeValue time) {
      return time.value();
    }
    throw misfit(value, "a time of day");
  }

  public static LocalDateTime timestamp(Value value) {
    if (Moments.ifSpelled(value) instanceof TimestampValue timestamp) {
      return timestamp.value();
    }
    throw misfit(value, "a timestamp without an offset");
  }

  public static OffsetDateTime instant(Value value) {
    if (Moments.ifSpelled(value) instanceof OffsetTimestampValue instant) {
      return instant.value();
    }
    throw misfit(value, "a timestamp with an offset");
  }

  public static List<Value> list(Value value) {
    if (value instanceof ListValue list) {
      return list.items();
    }
    throw misfit(value, "a list");
  }

  public static DataRecord record(Value value) {
    if (value instanceof DataRecord record) {
      return record;
    }
    throw misfit(value, "a nested record");
  }

  private static BigDecimal number(Value value, String type) {
    ExactNumber number = value instanceof Scalar scalar ? ExactNumber.parse(scalar.text()) : null;
    if (number == null) {
      throw misfit(value, type);
    }
    return number.toBigDecimal();
  }

  /** The refusal of a value by a field that holds something else. */
  public static DataException misfit(Value value, String type) {
    String found =
        value instanceof Scalar scalar
            ? Messages.quote(scalar.text())
            : (value == NullValue.NULL ? "" : "a ") + value.kind().label();
    return new DataException("the field holds " + type + ", and cannot hold " + found);
  }
}
