package crossdock.transform.expression;

import static java.util.Objects.requireNonNullElse;

import crossdock.record.DataException;
import crossdock.record.DateValue;
import crossdock.record.Messages;
import crossdock.record.Moments;
import crossdock.record.NullValue;
import crossdock.record.OffsetTimestampValue;
import crossdock.record.Rank;
import crossdock.record.TextValue;
import crossdock.record.TimeValue;
import crossdock.record.TimestampValue;
import crossdock.record.UsageException;
import crossdock.record.Value;
import crossdock.record.XmlElements;
import crossdock.schema.Strptime;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.time.DateTimeException;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** {@code FORMAT}: spells a date or a number by a pattern, and never rounds. */
final class ValueFormatting {
  private static final Pattern OF_A_DATE = Pattern.compile("%-?[A-Za-z]");

  private ValueFormatting() {}

  /** Takes the value, the pattern and perhaps the language. */
  static Term of(List<Term> given) {
    Term value = given.get(0);
    List<Term> choices = given.subList(1, given.size());
    if (choices.stream().allMatch(Term.Constant.class::isInstance)) {
      return spelling(
          value, choices.stream().map(term -> Functions.quoted(term, "a format")).toList());
    }
    return at -> {
      try {
        List<String> texts =
            choices.stream().map(term -> requireNonNullElse(term.text(at), "")).toList();
        return spelling(value, texts).value(at);
      } catch (UsageException e) {
        throw new DataException(e.reason(), e);
      }
    };
  }

  private static Term spelling(Term value, List<String> patternAndLanguage) {
    String pattern = patternAndLanguage.get(0);
    Locale locale = patternAndLanguage.size() > 1 ? locale(patternAndLanguage.get(1)) : Locale.US;
    try {
      if (OF_A_DATE.matcher(pattern).find()) {
        DateTimeFormatter format = Strptime.forShowing(pattern).withLocale(locale);
        return at -> date(value.content(at), format, pattern);
      }
      if (!pattern.contains("0") && !pattern.contains("#")) {
        throw new IllegalArgumentException(
            "write it like #,##0.00 for a number, or %d.%m.%Y for a date");
      }
      DecimalFormatSymbols symbols = DecimalFormatSymbols.getInstance(locale);
      symbols.setMinusSign('-');
      symbols.setZeroDigit('0');
      DecimalFormat format = new DecimalFormat(pattern, symbols);
      format.setRoundingMode(RoundingMode.UNNECESSARY);
      boolean scientific = pattern.contains("E0");
      return at -> {
        Fraction number = value.number(at);
        try {
          return number(number, format, scientific, pattern);
        } catch (DataException e) {
          throw e.about(XmlElements.content(value.nearest(at)));
        }
      };
    } catch (IllegalArgumentException e) {
      throw new UsageException(
          "the format " + Messages.quote(pattern) + " is wrong: " + e.getMessage());
    }
  }

  private static Locale locale(String tag) {
    Locale locale = Locale.forLanguageTag(tag.replace('_', '-'));
    if (!List.of(Locale.getISOLanguages()).contains(locale.getLanguage())) {
      throw new UsageException(Messages.quote(tag) + " is not a language such as de or fr-CH");
    }
    return locale;
  }

  private static Value date(Value value, DateTimeFormatter format, String pattern) {
    Value moment = Moments.ifSpelled(value);
    TemporalAccessor time;
    if (moment instanceof DateValue date) {
      time = date.value().atStartOfDay();
    } else if (moment instanceof TimestampValue timestamp) {
      time = timestamp.value();
    } else if (moment instanceof OffsetTimestampValue timestamp) {
      time = timestamp.value();
    } else if (moment instanceof TimeValue ofDay) {
      time = ofDay.value();
    } else if (Rank.isEmpty(value)) {
      return NullValue.NULL;
    } else {
      throw Term.fault(value, "is not a date or time").advise("PARSE_DATE reads one from text");
    }
    try {
      return TextValue.of(format.format(time));
    } catch (DateTimeException e) {
      throw Term.fault(value, "lacks a part that the format " + pattern + " shows");
    }
  }

  private static Value number(
      @Nullable Fraction number, DecimalFormat format, boolean scientific, String pattern) {
    if (number == null) {
      return NullValue.NULL;
    }
    BigDecimal exact = number.exact();
    // DecimalFormat takes a number below its last place for zero, whatever its rounding mode.
    BigDecimal shown = exact.multiply(BigDecimal.valueOf(format.getMultiplier()));
    int places = format.getMaximumFractionDigits();
    if (!scientific && shown.scale() > places && shown.stripTrailingZeros().scale() > places) {
      throw losesDigits(number, pattern);
    }
    try {
      synchronized (format) {
        return TextValue.of(format.format(exact));
      }
    } catch (ArithmeticException e) {
      throw losesDigits(number, pattern);
    }
  }

  private static DataException losesDigits(Fraction number, String pattern) {
    return Term.fault(
        number.toValue(), "would lose digits in the format " + pattern + ", so ROUND it first");
  }
}
