package crossdock.transform.expression;

import static java.util.Objects.requireNonNull;

import crossdock.record.DateValue;
import crossdock.record.Moments;
import crossdock.record.OffsetTimestampValue;
import crossdock.record.Scalar;
import crossdock.record.TimeValue;
import crossdock.record.TimestampValue;
import crossdock.record.Value;
import crossdock.schema.Keys;
import java.math.BigDecimal;
import java.text.Normalizer;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A value's place in an order that takes in all values: numbers, then dates and timestamps, times,
 * text, and last the empty ones. Text that spells a number or a date counts as one, and other text
 * is ordered without regard to case and accents.
 */
public final class Rank implements Comparable<Rank> {
  private static final Pattern ACCENTS = Pattern.compile("\\p{Mn}+");

  private enum Sort {
    NUMBER,
    MOMENT,
    TIME,
    TEXT,
    EMPTY
  }

  private final Value value;
  private final Sort sort;
  private final BigDecimal number;
  private final String letters;

  private Rank(Value value, Sort sort, BigDecimal number, String letters) {
    this.value = value;
    this.sort = sort;
    this.number = number;
    this.letters = letters;
  }

  public static Rank of(Value value) {
    if (Fraction.isNumeric(value)) {
      return new Rank(value, Sort.NUMBER, requireNonNull(Fraction.of(value)).exact(), "");
    }
    if (Term.isEmpty(value)) {
      return new Rank(value, Sort.EMPTY, BigDecimal.ZERO, "");
    }
    Value meant = Moments.ifSpelled(value);
    if (meant instanceof DateValue date) {
      return moment(value, date.value().atStartOfDay(), ZoneOffset.UTC);
    }
    if (meant instanceof TimestampValue local) {
      return moment(value, local.value(), ZoneOffset.UTC);
    }
    if (meant instanceof OffsetTimestampValue exact) {
      return moment(value, exact.value().toLocalDateTime(), exact.value().getOffset());
    }
    if (meant instanceof TimeValue time) {
      return new Rank(value, Sort.TIME, BigDecimal.valueOf(time.value().toNanoOfDay(), 9), "");
    }
    String apart = Normalizer.normalize(text(value), Normalizer.Form.NFD);
    return new Rank(
        value,
        Sort.TEXT,
        BigDecimal.ZERO,
        ACCENTS.matcher(apart).replaceAll("").toLowerCase(Locale.ROOT));
  }

  private static Rank moment(Value value, LocalDateTime time, ZoneOffset offset) {
    BigDecimal seconds = BigDecimal.valueOf(time.toEpochSecond(offset));
    int nanos = time.get(ChronoField.NANO_OF_SECOND);
    return new Rank(
        value, Sort.MOMENT, nanos == 0 ? seconds : seconds.add(BigDecimal.valueOf(nanos, 9)), "");
  }

  public Value value() {
    return value;
  }

  /** The value in full: a list or a nested record as JSON. */
  public String text() {
    return text(value);
  }

  private static String text(Value value) {
    return value instanceof Scalar scalar ? scalar.text() : Keys.of(value);
  }

  public boolean isEmpty() {
    return sort == Sort.EMPTY;
  }

  /** The value, if it is a number. */
  public Optional<BigDecimal> number() {
    return sort == Sort.NUMBER ? Optional.of(number) : Optional.empty();
  }

  /**
   * The seconds since 1970, if it is a date or a timestamp. One without an offset counts as UTC.
   */
  public Optional<BigDecimal> seconds() {
    return sort == Sort.MOMENT ? Optional.of(number) : Optional.empty();
  }

  boolean isOfTheKindOf(Rank other) {
    return sort == other.sort;
  }

  @Override
  public int compareTo(Rank other) {
    if (sort != other.sort) {
      return sort.compareTo(other.sort);
    }
    if (sort != Sort.TEXT) {
      return number.compareTo(other.number);
    }
    int order = letters.compareTo(other.letters);
    return order != 0 ? order : text().compareTo(other.text());
  }
}
