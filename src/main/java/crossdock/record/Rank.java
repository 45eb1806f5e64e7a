package crossdock.record;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A value's place in the one order of all values: numbers, then dates and timestamps, times, text
 * by code point, and last the empty ones. Text that spells a number or a date counts as one.
 */
public final class Rank implements Comparable<Rank> {
  /** The order for people, in which text is compared without regard to case and accents first. */
  public static final Comparator<Rank> ALPHABETICAL =
      (a, b) -> {
        int order =
            a.band == Band.TEXT && b.band == Band.TEXT ? compare(a.letters(), b.letters()) : 0;
        return order != 0 ? order : a.compareTo(b);
      };

  private static final Pattern ACCENTS = Pattern.compile("\\p{Mn}+");

  private final Value value;
  private final Band band;
  private final BigDecimal measure;
  private @Nullable String letters;

  /** The parts of the order. Every value of one comes before every value of the next. */
  public enum Band {
    NUMBER,
    MOMENT,
    TIME,
    TEXT,
    EMPTY
  }

  private Rank(Value value, Band band, BigDecimal measure) {
    this.value = value;
    this.band = band;
    this.measure = measure;
  }

  public static Rank of(Value value) {
    BigDecimal number = Decimals.of(value);
    if (number != null) {
      return new Rank(value, Band.NUMBER, number);
    }
    if (isEmpty(value)) {
      return new Rank(value, Band.EMPTY, BigDecimal.ZERO);
    }
    Value meant = Moments.ifSpelled(value);
    if (meant instanceof DateValue date) {
      return moment(value, date.value().atStartOfDay().toInstant(ZoneOffset.UTC));
    }
    if (meant instanceof TimestampValue local) {
      return moment(value, local.value().toInstant(ZoneOffset.UTC));
    }
    if (meant instanceof OffsetTimestampValue exact) {
      return moment(value, exact.value().toInstant());
    }
    return meant instanceof TimeValue time
        ? new Rank(value, Band.TIME, BigDecimal.valueOf(time.value().toNanoOfDay(), 9))
        : new Rank(value, Band.TEXT, BigDecimal.ZERO);
  }

  private static Rank moment(Value value, Instant time) {
    BigDecimal seconds = BigDecimal.valueOf(time.getEpochSecond());
    int nanos = time.getNano();
    return new Rank(
        value, Band.MOMENT, nanos == 0 ? seconds : seconds.add(BigDecimal.valueOf(nanos, 9)));
  }

  /** Whether a value is null, empty text or an empty list. */
  public static boolean isEmpty(Value value) {
    return value == NullValue.NULL
        || (value instanceof TextValue text && text.isEmpty())
        || (value instanceof ListValue list && list.items().isEmpty());
  }

  /**
   * Compares two values as the types that they have, so that text is only text.
   *
   * @return empty if they have no order, as a timestamp with an offset and one without have none
   */
  public static OptionalInt compareTyped(Value a, Value b) {
    if (a instanceof ExactNumber x && b instanceof ExactNumber y) {
      return OptionalInt.of(exact(x).compareTo(exact(y)));
    }
    if (isNumber(a) && isNumber(b)) {
      double x = Double.parseDouble(((Scalar) a).text());
      double y = Double.parseDouble(((Scalar) b).text());
      return Double.isNaN(x) || Double.isNaN(y)
          ? OptionalInt.empty()
          : OptionalInt.of(x == y ? 0 : Double.compare(x, y));
    }
    if (a instanceof TextValue || b instanceof TextValue) {
      return a instanceof TextValue x && b instanceof TextValue y
          ? OptionalInt.of(compare(x.text(), y.text()))
          : OptionalInt.empty();
    }
    Rank x = of(a);
    Rank y = of(b);
    boolean comparable =
        x.band == y.band
            && (x.band == Band.MOMENT || x.band == Band.TIME)
            && (a instanceof OffsetTimestampValue) == (b instanceof OffsetTimestampValue);
    return comparable ? OptionalInt.of(x.compareTo(y)) : OptionalInt.empty();
  }

  private static BigDecimal exact(ExactNumber number) {
    BigDecimal read = Decimals.of(number);
    return read != null ? read : number.toBigDecimal();
  }

  private static boolean isNumber(Value value) {
    return value instanceof ExactNumber || value instanceof FloatValue;
  }

  /** By code point. {@link String#compareTo} would put an emoji before U+FFFD. */
  private static int compare(String a, String b) {
    int shared = Math.min(a.length(), b.length());
    for (int i = 0; i < shared; i++) {
      if (a.charAt(i) != b.charAt(i)) {
        return Integer.compare(weight(a.charAt(i)), weight(b.charAt(i)));
      }
    }
    return Integer.compare(a.length(), b.length());
  }

  /** A number below 65,536 that puts UTF-16 units in the order of their code points. */
  public static int weight(char unit) {
    if (unit < Character.MIN_SURROGATE) {
      return unit;
    }
    return Character.isSurrogate(unit) ? unit + 0x2000 : unit - 0x800;
  }

  public Value value() {
    return value;
  }

  public Band band() {
    return band;
  }

  /** What orders it within its band, unless that is text: the number, or the seconds. */
  public BigDecimal measure() {
    return measure;
  }

  /** What orders it among texts. A list or a nested record is spelled out. */
  public String text() {
    return value instanceof Scalar scalar ? scalar.text() : value.toString();
  }

  private String letters() {
    if (letters == null) {
      String apart = Normalizer.normalize(text(), Normalizer.Form.NFD);
      letters = ACCENTS.matcher(apart).replaceAll("").toLowerCase(Locale.ROOT);
    }
    return letters;
  }

  public boolean isEmpty() {
    return band == Band.EMPTY;
  }

  /** The value, if it is a number. */
  public Optional<BigDecimal> number() {
    return band == Band.NUMBER ? Optional.of(measure) : Optional.empty();
  }

  /**
   * The seconds since 1970, if it is a date or a timestamp. One without an offset counts as UTC.
   */
  public Optional<BigDecimal> seconds() {
    return band == Band.MOMENT ? Optional.of(measure) : Optional.empty();
  }

  @Override
  public int compareTo(Rank other) {
    if (band != other.band) {
      return band.compareTo(other.band);
    }
    return band == Band.TEXT ? compare(text(), other.text()) : measure.compareTo(other.measure);
  }
}
