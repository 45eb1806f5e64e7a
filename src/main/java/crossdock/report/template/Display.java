package crossdock.report.template;

import crossdock.record.DataException;
import crossdock.record.DateValue;
import crossdock.record.Messages;
import crossdock.record.Moments;
import crossdock.record.OffsetTimestampValue;
import crossdock.record.Rank;
import crossdock.record.Scalar;
import crossdock.record.TextValue;
import crossdock.record.TimeValue;
import crossdock.record.TimestampValue;
import crossdock.record.UsageException;
import crossdock.record.Value;
import crossdock.schema.Keys;
import crossdock.schema.Strptime;
import crossdock.transform.expression.Aggregate;
import crossdock.transform.expression.Summary;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.time.DateTimeException;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;

/** How the values of a column are spelled for people. Any number of threads may share one. */
sealed interface Display {
  /**
   * Spells a value that is not empty. Throws a {@link DataException} if it is of the wrong kind.
   */
  String spell(Rank value);

  /** Whether a number is shown a hundred times as great. */
  default boolean isPercentage() {
    return false;
  }

  /** For a date's pattern such as {@code %d.%m.%Y}, or a number's such as {@code #,##0.00}. */
  static Display of(String pattern, Locale locale) {
    try {
      if (pattern.matches("(?s).*%-?[A-Za-z].*")) {
        return new Moment(Strptime.forShowing(pattern).withLocale(locale));
      }
      if (!pattern.matches("(?s).*[#0].*")) {
        throw new IllegalArgumentException(
            "write it like #,##0.00 for a number, or %d.%m.%Y for a date");
      }
      DecimalFormat format = new DecimalFormat(pattern, DecimalFormatSymbols.getInstance(locale));
      format.setRoundingMode(RoundingMode.HALF_UP);
      return new Patterned(format);
    } catch (IllegalArgumentException e) {
      throw new UsageException(
          "the format " + Messages.quote(pattern) + " is wrong: " + e.getMessage());
    }
  }

  /** For an expression whose template gives no format. */
  static Display usualFor(Summary value, Locale locale) {
    boolean amount =
        value.aggregates().stream()
            .map(Aggregate::method)
            .anyMatch(method -> method != Aggregate.Method.MIN && method != Aggregate.Method.MAX);
    return new Usual(locale, amount || value.divides(), value.divides());
  }

  /**
   * Shows every digit, but of a quotient two decimals, or three digits if that is more.
   *
   * @param amount whether thousands are marked, as they must not be in a year or an id
   */
  record Usual(Locale locale, boolean amount, boolean quotient) implements Display {
    @Override
    public String spell(Rank value) {
      DecimalFormatSymbols symbols = DecimalFormatSymbols.getInstance(locale);
      String text = value.value() instanceof Scalar ? value.text() : Keys.of(value.value());
      if (value.value() instanceof TextValue || value.number().isEmpty()) {
        return value.seconds().isPresent() ? text.replace('T', ' ') : text;
      }
      if (!amount) {
        return text.replace('.', symbols.getDecimalSeparator());
      }
      BigDecimal number = value.number().orElseThrow();
      int places =
          quotient
              ? Math.max(2, number.round(new MathContext(3)).stripTrailingZeros().scale())
              : Math.max(0, number.scale());
      DecimalFormat format = new DecimalFormat("#,##0", symbols);
      format.setMinimumFractionDigits(places);
      format.setRoundingMode(RoundingMode.HALF_UP);
      return format.format(number);
    }
  }

  /** A number by a pattern. A half is rounded away from zero. */
  record Patterned(DecimalFormat format) implements Display {
    @Override
    public String spell(Rank value) {
      BigDecimal number = value.number().orElseThrow(() -> unfit(value, "a number"));
      DecimalFormat own = (DecimalFormat) format.clone();
      String zero = own.format(BigDecimal.ZERO);
      // What is rounded to zero has no sign.
      return own.format(number.abs()).equals(zero) ? zero : own.format(number);
    }

    @Override
    public boolean isPercentage() {
      return format.getMultiplier() == 100;
    }
  }

  /** A date, time or timestamp by a pattern. */
  record Moment(DateTimeFormatter format) implements Display {
    @Override
    public String spell(Rank value) {
      Value meant = Moments.ifSpelled(value.value());
      try {
        if (meant instanceof DateValue date) {
          return format.format(date.value());
        }
        if (meant instanceof TimestampValue timestamp) {
          return format.format(timestamp.value());
        }
        if (meant instanceof OffsetTimestampValue timestamp) {
          return format.format(timestamp.value());
        }
        if (meant instanceof TimeValue time) {
          return format.format(time.value());
        }
      } catch (DateTimeException e) {
        throw new DataException(
            Keys.describe(List.of(meant)) + " lacks a part that its format shows", e);
      }
      throw unfit(value, "a date or time");
    }
  }

  private static DataException unfit(Rank value, String kind) {
    return new DataException(
        Keys.describe(List.of(value.value())) + " is not " + kind + ", which its format needs");
  }
}
