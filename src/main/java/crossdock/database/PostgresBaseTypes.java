package crossdock.database;

import crossdock.database.TableColumn.ScalarCheck;
import crossdock.record.Kind;
import crossdock.record.Messages;
import crossdock.record.Scalar;
import crossdock.record.TextValue;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The checks for the base types of PostgreSQL whose limits are known. */
final class PostgresBaseTypes {
  /** What a length's modifier counts beside the length. */
  private static final int HEADER = 4;

  private static final int DIGITS_OF_MICROS = 6;
  private static final Set<String> SPECIAL_DATES = Set.of("infinity", "-infinity");
  private static final Pattern TIME_WITH_ZONE =
      Pattern.compile("(\\d\\d:[\\d:.]+) ?(Z|[A-Z]{3,5}|[+-][\\d:]+)");
  private static final Pattern FRACTION_AND_UNIT = Pattern.compile("(\\.\\d+)\\s*([a-z]*)");
  private static final long SECOND = 1_000_000;

  /** By how the name of an interval's unit starts. The first match holds. */
  private static final List<Map.Entry<String, Long>> STEPS_IN_A_UNIT =
      List.of(
          Map.entry("us", 1L),
          Map.entry("micro", 1L),
          Map.entry("ms", 1000L),
          Map.entry("milli", 1000L),
          Map.entry("mil", 12_000L),
          Map.entry("c", 1200L),
          Map.entry("dec", 120L),
          Map.entry("y", 12L),
          Map.entry("mon", 30 * 86_400 * SECOND),
          Map.entry("w", 7 * 86_400 * SECOND),
          Map.entry("d", 86_400 * SECOND),
          Map.entry("h", 3600 * SECOND),
          Map.entry("m", 60 * SECOND));

  private final ValueChecks checks;
  private final int modifier;

  PostgresBaseTypes(ValueChecks checks, int modifier) {
    this.checks = checks;
    this.modifier = modifier;
  }

  /** The check for a type by its name in the catalog, if there is one. */
  Optional<ScalarCheck> check(String type) {
    int length = modifier < 0 ? ValueChecks.UNLIMITED : modifier - HEADER;
    // The scale is the low eleven bits, with a sign.
    int scale = modifier < 0 ? ValueChecks.UNLIMITED : length << 21 >> 21;
    int places = modifier < 0 ? DIGITS_OF_MICROS : modifier;
    return Optional.ofNullable(
        switch (type) {
          case "int2", "int4", "int8" -> checks::whole;
          case "oid" -> this::unsigned;
          case "numeric" -> value -> checks.decimal(value, scale);
          case "money" -> value -> checks.decimal(value, 2);
          case "float4" -> value -> checks.floating(value, true);
          case "float8" -> value -> checks.floating(value, false);
          case "date" -> or(SPECIAL_DATES, value -> checks.moment(value, Kind.DATE, 0));
          case "time" -> or(Set.of("24:00:00"), value -> checks.moment(value, Kind.TIME, places));
          case "timetz" -> value -> timeWithZone(value, places);
          case "timestamp" ->
              or(SPECIAL_DATES, value -> checks.moment(value, Kind.TIMESTAMP, places));
          case "timestamptz" ->
              or(SPECIAL_DATES, value -> checks.moment(value, Kind.OFFSET_TIMESTAMP, places));
          case "interval" -> this::interval;
          case "varchar", "bpchar" -> value -> checks.sized(value, length);
          case "name" -> value -> ofBytes(value, PostgresDialect.LONGEST_NAME);
          case "char" -> value -> ofBytes(value, 1);
          case "bytea" -> checks::bytes;
          case "jsonb" -> value -> JsonChecks.withExactNumbers(checks, value);
          // These keep what they are given, or refuse it.
          case "bool", "text", "citext", "json", "xml", "uuid", "bit", "varbit" -> checks::text;
          case "inet", "cidr", "macaddr", "macaddr8", "pg_lsn" -> checks::text;
          default -> null;
        });
  }

  /** Lets the words pass that a type has for values of its own, as a query gives them. */
  private static ScalarCheck or(Set<String> words, ScalarCheck check) {
    return value ->
        value instanceof TextValue text && words.contains(text.text()) ? value : check.apply(value);
  }

  private Scalar unsigned(Scalar value) {
    if (value.text().startsWith("-")) {
      throw checks.refusal(value, "would lose its sign in");
    }
    return checks.whole(value);
  }

  private Scalar ofBytes(Scalar value, int most) {
    TextValue text = checks.text(value);
    if (text.toUtf8().length > most) {
      throw checks.refusal(value, "is longer than the " + Messages.count(most, "byte") + " of");
    }
    return text;
  }

  private Scalar timeWithZone(Scalar value, int places) {
    Matcher parts = TIME_WITH_ZONE.matcher(value.text());
    if (!parts.matches()) {
      throw checks.refusal(value, "is not a time with an offset, so it does not fit");
    }
    if (!parts.group(1).equals("24:00:00")) {
      checks.moment(TextValue.of(parts.group(1)), Kind.TIME, places);
    }
    return value;
  }

  /** A fraction of years is rounded to months, and any other to microseconds. */
  private Scalar interval(Scalar value) {
    Matcher fraction = FRACTION_AND_UNIT.matcher(value.text().toLowerCase(Locale.ROOT));
    while (fraction.find()) {
      BigDecimal steps =
          new BigDecimal(fraction.group(1)).multiply(BigDecimal.valueOf(steps(fraction.group(2))));
      if (steps.stripTrailingZeros().scale() > 0) {
        throw checks.rounded(value);
      }
    }
    return checks.text(value);
  }

  /** The months or microseconds in a unit. A number without a unit is of seconds. */
  private static long steps(String unit) {
    return STEPS_IN_A_UNIT.stream()
        .filter(known -> unit.startsWith(known.getKey()))
        .mapToLong(Map.Entry::getValue)
        .findFirst()
        .orElse(SECOND);
  }
}
