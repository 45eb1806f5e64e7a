package crossdock.database;

import crossdock.record.BytesValue;
import crossdock.record.DataException;
import crossdock.record.DateValue;
import crossdock.record.ExactNumber;
import crossdock.record.FloatValue;
import crossdock.record.IntegerValue;
import crossdock.record.Kind;
import crossdock.record.Messages;
import crossdock.record.Moments;
import crossdock.record.OffsetTimestampValue;
import crossdock.record.Scalar;
import crossdock.record.TextValue;
import crossdock.record.TimeValue;
import crossdock.record.TimestampValue;
import crossdock.record.Value;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.temporal.ChronoField;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The checks that column types have in common, worded for one column. Each gives the value to bind,
 * or throws a {@link DataException} if the database would change it.
 */
final class ValueChecks {
  /** In place of a length or a number of decimals. */
  static final int UNLIMITED = Integer.MAX_VALUE;

  private static final int DIGITS_OF_A_LONG = 19;
  private static final int DIGITS_OF_NANOS = 9;
  private static final String PLAIN_TIMESTAMP = "0000-00-00T00:00:00";
  private static final int DATE_LENGTH = 10;

  private final String column;
  private final String type;

  ValueChecks(String column, String type) {
    this.column = column;
    this.type = type.toLowerCase(Locale.ROOT);
  }

  static boolean fitsLong(IntegerValue number) {
    return number.text().length() < DIGITS_OF_A_LONG
        || number.toBigInteger().bitLength() < Long.SIZE;
  }

  TextValue text(Scalar value) {
    TextValue text = value instanceof TextValue given ? given : TextValue.of(value.text());
    if (text.isBroken()) {
      throw refusal(value, "holds half a character, which would become ? in");
    }
    return text;
  }

  Scalar sized(Scalar value, int size) {
    TextValue text = text(value);
    if (text.roughLength() > size && text.text().codePointCount(0, text.text().length()) > size) {
      throw refusal(value, "is longer than the " + size + " characters of");
    }
    return text;
  }

  Scalar bytes(Scalar value) {
    if (value instanceof BytesValue) {
      return value;
    }
    throw refusal(value, "is not bytes, so it does not fit")
        .advise("declare it with format: binary");
  }

  /** Text must spell the number plainly. Whether 017 is seventeen is for a schema to say. */
  ExactNumber number(Scalar value) {
    ExactNumber number = ExactNumber.parse(value.text());
    if (number == null) {
      throw untyped(value, "is not a plain number, so it does not fit");
    }
    return number;
  }

  Scalar whole(Scalar value) {
    ExactNumber number = value instanceof IntegerValue given ? given : number(value);
    return number instanceof IntegerValue
        ? number
        : IntegerValue.of(number(decimal(number, 0)).toBigDecimal().toBigInteger());
  }

  Scalar decimal(Scalar value, int places) {
    if (value instanceof FloatValue special && !Double.isFinite(special.value())) {
      return value;
    }
    ExactNumber number = number(value);
    int point = number.text().indexOf('.');
    int written = point < 0 ? 0 : number.text().length() - point - 1;
    if (written > places || hasExponent(number)) {
      BigDecimal exact = number.toBigDecimal().stripTrailingZeros();
      if (exact.signum() != 0 && exact.scale() > places) {
        throw rounded(value);
      }
    }
    return number;
  }

  private static boolean hasExponent(ExactNumber number) {
    return number.text().indexOf('e') >= 0 || number.text().indexOf('E') >= 0;
  }

  Scalar floating(Scalar value, boolean single) {
    if (value instanceof FloatValue given
        && (!single || !Double.isFinite(given.value()) || (float) given.value() == given.value())) {
      return value;
    }
    BigDecimal number = number(value).toBigDecimal();
    if (!fitsFloating(number, single)) {
      throw rounded(value);
    }
    return new FloatValue(single ? number.floatValue() : number.doubleValue());
  }

  /** Whether floating point gives a number back. */
  static boolean fitsFloating(BigDecimal number, boolean single) {
    double nearest = single ? number.floatValue() : number.doubleValue();
    if (!Double.isFinite(nearest)) {
      return false;
    }
    String shortest = single ? Float.toString((float) nearest) : Double.toString(nearest);
    // The JDK now and then spells a digit more than is needed.
    MathContext sure = new MathContext(single ? 6 : 15);
    return new BigDecimal(shortest).compareTo(number) == 0
        || new BigDecimal(nearest).round(sure).compareTo(number) == 0;
  }

  /** A date or time of one kind, with at most that many decimals of a second. */
  Scalar moment(Scalar given, Kind kind, int places) {
    Value value = given;
    if (given instanceof TextValue text) {
      Value plain = plainMoment(text.text());
      value = plain == null ? Moments.ifSpelled(text) : plain;
    }
    if (kind == Kind.TIMESTAMP && value instanceof DateValue date) {
      return new TimestampValue(date.value().atStartOfDay());
    }
    if (!(value instanceof Scalar moment) || value instanceof TextValue) {
      throw untyped(given, "is not a date or time in ISO form, so it does not fit");
    }
    if (value.kind() != kind) {
      throw refusal(given, "is of the kind " + value.kind().label() + ", so it does not fit");
    }
    int nanos = nanos(moment);
    if (nanos != 0
        && BigDecimal.valueOf(nanos, DIGITS_OF_NANOS).stripTrailingZeros().scale() > places) {
      throw rounded(given);
    }
    return moment;
  }

  private static int nanos(Scalar moment) {
    if (moment instanceof TimestampValue timestamp) {
      return timestamp.value().get(ChronoField.NANO_OF_SECOND);
    }
    if (moment instanceof OffsetTimestampValue instant) {
      return instant.value().get(ChronoField.NANO_OF_SECOND);
    }
    return moment instanceof TimeValue time ? time.value().get(ChronoField.NANO_OF_SECOND) : 0;
  }

  /**
   * The date, or timestamp in whole seconds, that a text spells, or else null. The JDK's parser
   * takes longer over one of them than the database takes over a row.
   */
  private static @Nullable Value plainMoment(String text) {
    if (text.length() != DATE_LENGTH && text.length() != PLAIN_TIMESTAMP.length()) {
      return null;
    }
    int[] parts = new int[6];
    int part = 0;
    for (int i = 0; i < text.length(); i++) {
      char wanted = PLAIN_TIMESTAMP.charAt(i);
      char found = text.charAt(i);
      if (wanted == '0' && found >= '0' && found <= '9') {
        parts[part] = parts[part] * 10 + found - '0';
      } else if (found == wanted || (wanted == 'T' && found == ' ')) {
        part++;
      } else {
        return null;
      }
    }
    try {
      LocalDate date = LocalDate.of(parts[0], parts[1], parts[2]);
      return text.length() == DATE_LENGTH
          ? new DateValue(date)
          : new TimestampValue(date.atTime(parts[3], parts[4], parts[5]));
    } catch (DateTimeException e) {
      return null;
    }
  }

  DataException rounded(Scalar value) {
    return refusal(value, "would be rounded in")
        .advise("round it in the route, or widen the column");
  }

  private DataException untyped(Scalar value, String complaint) {
    return refusal(value, complaint).advise("a schema can declare how it is written");
  }

  DataException refusal(Scalar value, String complaint) {
    return new DataException(
        "%s %s the %s column %s".formatted(Messages.quote(value.text()), complaint, type, column));
  }
}
