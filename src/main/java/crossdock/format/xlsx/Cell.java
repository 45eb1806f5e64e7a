package crossdock.format.xlsx;

import static java.time.temporal.ChronoField.NANO_OF_SECOND;

import crossdock.format.sheet.Mark;
import crossdock.format.sheet.Numbers;
import crossdock.format.sheet.Serials;
import crossdock.record.BooleanValue;
import crossdock.record.BytesValue;
import crossdock.record.DateValue;
import crossdock.record.ExactNumber;
import crossdock.record.FloatValue;
import crossdock.record.Scalar;
import crossdock.record.TextValue;
import crossdock.record.TimeValue;
import crossdock.record.TimestampValue;
import crossdock.record.Value;
import java.math.BigDecimal;
import java.time.LocalTime;
import org.jspecify.annotations.Nullable;

/**
 * A value as a sheet stores it. What a spreadsheet would round or misplace is stored as text, with
 * a mark by which it is read as what it was.
 */
record Cell(Type type, String content, Look look) {
  private static final int MOST_DECIMALS = 30;

  /** In the general format, LibreOffice shows some of these cells as 1 and 0. */
  private static final String TRUE_OR_FALSE = "\"TRUE\";\"TRUE\";\"FALSE\"";

  /** From this length, the general format would show an exponent. */
  private static final int LONG_INTEGER = 12;

  /** How the content is stored. */
  enum Type {
    NONE,
    NUMBER,
    BOOLEAN,
    TEXT
  }

  /**
   * A cell's style.
   *
   * @param format a number format, or empty for the general one
   * @param literal whether a spreadsheet must keep it as text when it is edited
   * @param wrapped whether it shows its line breaks
   */
  record Look(Mark mark, String format, boolean literal, boolean wrapped) {
    static final Look PLAIN = new Look(Mark.NONE, "", false);

    Look(Mark mark, String format, boolean literal) {
      this(mark, format, literal, false);
    }
  }

  static Cell of(Value value) {
    if (value instanceof TextValue text) {
      return text(text.text(), Mark.NONE);
    }
    if (value instanceof ExactNumber number) {
      return number(number.text());
    }
    if (value instanceof FloatValue number) {
      double size = Math.abs(number.value());
      boolean storable =
          number.equals(new FloatValue(0)) || (size >= Double.MIN_NORMAL && size < 1e308);
      return storable
          ? new Cell(Type.NUMBER, number.text(), new Look(Mark.FLOAT, "", false))
          : text(number.text(), Mark.FLOAT);
    }
    if (value instanceof BooleanValue flag) {
      return new Cell(
          Type.BOOLEAN, flag.value() ? "1" : "0", new Look(Mark.NONE, TRUE_OR_FALSE, false));
    }
    if (value instanceof DateValue date) {
      return moment(date, Serials.of(date.value().atStartOfDay()), "yyyy-mm-dd");
    }
    if (value instanceof TimeValue time) {
      return moment(time, Serials.of(time.value()), clock(time.value()));
    }
    if (value instanceof TimestampValue timestamp) {
      return moment(
          timestamp,
          Serials.of(timestamp.value()),
          "yyyy-mm-dd " + clock(timestamp.value().toLocalTime()));
    }
    return value instanceof Scalar other
        ? text(other.text(), value instanceof BytesValue ? Mark.NONE : Mark.EXACT)
        : empty(Mark.NONE);
  }

  static Cell empty(Mark mark) {
    return new Cell(Type.NONE, "", new Look(mark, "", false));
  }

  static Cell text(String text, Mark mark) {
    boolean literal =
        mark == Mark.EXACT || (!text.isEmpty() && "=+-@'".indexOf(text.charAt(0)) >= 0);
    return new Cell(Type.TEXT, text, new Look(mark, "", literal, text.indexOf('\n') >= 0));
  }

  private static Cell number(String text) {
    int point = text.indexOf('.');
    int decimals = point < 0 ? 0 : text.length() - point - 1;
    BigDecimal number = new BigDecimal(text);
    boolean plain =
        text.indexOf('e') < 0
            && text.indexOf('E') < 0
            && (number.signum() != 0 || !text.startsWith("-"));
    if (!plain
        || decimals > MOST_DECIMALS
        || number.precision() - decimals > Numbers.DIGITS
        || number.stripTrailingZeros().precision() > Numbers.DIGITS) {
      return text(text, Mark.EXACT);
    }
    if (decimals > 0) {
      return new Cell(Type.NUMBER, text, new Look(Mark.EXACT, "0." + "0".repeat(decimals), false));
    }
    return new Cell(
        Type.NUMBER,
        text,
        text.length() < LONG_INTEGER ? Look.PLAIN : new Look(Mark.NONE, "0", false));
  }

  private static String clock(LocalTime time) {
    return time.get(NANO_OF_SECOND) == 0 ? "hh:mm:ss" : "hh:mm:ss.000";
  }

  private static Cell moment(Scalar value, @Nullable String serial, String format) {
    return serial == null
        ? text(value.text(), Mark.EXACT)
        : new Cell(Type.NUMBER, serial, new Look(Mark.NONE, format, false));
  }

  /** About how many characters wide it is shown. */
  int width() {
    if (look.format().startsWith("y") || look.format().startsWith("h")) {
      return look.format().length();
    }
    return type == Type.BOOLEAN
        ? "FALSE".length()
        : content.chars().map(c -> c < 0x2E80 ? 1 : 2).sum();
  }
}
