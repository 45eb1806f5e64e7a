package crossdock.schema;

import static java.util.Objects.requireNonNullElse;

import crossdock.record.UsageException;
import crossdock.record.Value;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.format.SignStyle;
import java.time.format.TextStyle;
import java.time.temporal.ChronoField;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Turns a pattern in the style of C's {@code strptime} into strict formatters. */
public final class Strptime {
  private static final Pattern PIECE = Pattern.compile("(?s)%(-?)(.?)|[^%]+");
  private static final String NUMERIC = "YymdejHIMSf";

  private final List<MatchResult> pieces;
  private final String letters;

  private Strptime(String pattern) {
    pieces = PIECE.matcher(pattern).results().flatMap(Strptime::expand).toList();
    letters = pieces.stream().map(Strptime::letter).collect(Collectors.joining());
  }

  /**
   * A formatter for text that is never read back, and so may leave out any part. Throws an {@link
   * IllegalArgumentException} for an unknown letter.
   */
  public static DateTimeFormatter forShowing(String pattern) {
    return new Strptime(pattern).printer();
  }

  /**
   * Reads values as a field with this format does, as a date, a time or a timestamp by the parts
   * that it has. Throws a {@link UsageException} for a pattern that can give none.
   */
  public static UnaryOperator<Value> forReading(String pattern) {
    Strptime parts = new Strptime(pattern);
    FieldType timed = parts.has("Yymdej") ? FieldType.DATETIME : FieldType.TIME;
    Descriptor.Place nowhere = new Descriptor.Place("", 0, "format");
    Descriptor format = new Descriptor(nowhere, new Descriptor.Single(pattern, true));
    Descriptor field = new Descriptor(nowhere, new Descriptor.Mapping(Map.of("format", format)));
    return new TemporalCast(parts.has("HI") ? timed : FieldType.DATE, field)::read;
  }

  /** Throws an {@link IllegalArgumentException} for a pattern that cannot give the type. */
  Strptime(String pattern, FieldType type) {
    this(pattern);
    if (type == FieldType.TIME ? !has("HI") : !has("Yy")) {
      throw new IllegalArgumentException(
          "it has no %s (write it like %s)"
              .formatted(
                  type == FieldType.TIME ? "hour" : "year",
                  type == FieldType.TIME ? "%H:%M" : "%d.%m.%Y"));
    }
    if (has("I") && !has("p")) {
      throw new IllegalArgumentException("%I needs %p to tell morning from evening (or use %H)");
    }
    if (has("de") && !has("mbBh")) {
      throw new IllegalArgumentException("it has a day but no month (%m is the month)");
    }
    if (has("M") && !has("HI")) {
      throw new IllegalArgumentException("it has minutes but no hour (%m is the month)");
    }
  }

  private static Stream<MatchResult> expand(MatchResult piece) {
    String meaning =
        switch (letter(piece)) {
          case "F" -> "%Y-%m-%d";
          case "D" -> "%m/%d/%y";
          case "T" -> "%H:%M:%S";
          case "R" -> "%H:%M";
          default -> "";
        };
    return meaning.isEmpty() ? Stream.of(piece) : PIECE.matcher(meaning).results();
  }

  private static String letter(MatchResult piece) {
    return requireNonNullElse(piece.group(2), "");
  }

  private boolean has(String any) {
    return any.chars().anyMatch(letter -> letters.indexOf(letter) >= 0);
  }

  DateTimeFormatter parser() {
    return formatter(true);
  }

  DateTimeFormatter printer() {
    return formatter(false);
  }

  private DateTimeFormatter formatter(boolean parsing) {
    DateTimeFormatterBuilder out = new DateTimeFormatterBuilder().parseCaseInsensitive();
    for (int i = 0; i < pieces.size(); i++) {
      MatchResult piece = pieces.get(i);
      if (piece.group(2) == null) {
        out.appendLiteral(piece.group());
      } else {
        // Numbers that touch can be told apart only by their widths.
        boolean touches = isNumeric(i - 1) || isNumeric(i + 1);
        boolean padded = touches || (!parsing && piece.group(1).isEmpty());
        append(out, letter(piece), padded, parsing);
      }
    }
    if (has("Yy") && !has("j")) {
      out.parseDefaulting(ChronoField.MONTH_OF_YEAR, 1);
      out.parseDefaulting(ChronoField.DAY_OF_MONTH, 1);
    }
    if (has("HI")) {
      out.parseDefaulting(ChronoField.MINUTE_OF_HOUR, 0);
    }
    return out.toFormatter(Locale.ENGLISH).withResolverStyle(ResolverStyle.STRICT);
  }

  private boolean isNumeric(int index) {
    return index >= 0
        && index < pieces.size()
        && !letter(pieces.get(index)).isEmpty()
        && NUMERIC.contains(letter(pieces.get(index)));
  }

  private static void append(
      DateTimeFormatterBuilder out, String letter, boolean padded, boolean parsing) {
    switch (letter) {
      case "Y" -> out.appendValue(ChronoField.YEAR, 4);
      case "y" -> out.appendValueReduced(ChronoField.YEAR, 2, 2, 1969);
      case "m" -> number(out, ChronoField.MONTH_OF_YEAR, 2, padded);
      case "d", "e" -> number(out, ChronoField.DAY_OF_MONTH, 2, padded);
      case "j" -> number(out, ChronoField.DAY_OF_YEAR, 3, padded);
      case "H" -> number(out, ChronoField.HOUR_OF_DAY, 2, padded);
      case "I" -> number(out, ChronoField.CLOCK_HOUR_OF_AMPM, 2, padded);
      case "M" -> number(out, ChronoField.MINUTE_OF_HOUR, 2, padded);
      case "S" -> number(out, ChronoField.SECOND_OF_MINUTE, 2, padded);
      case "f" -> out.appendFraction(ChronoField.NANO_OF_SECOND, parsing ? 1 : 6, 9, false);
      case "b", "h" -> out.appendText(ChronoField.MONTH_OF_YEAR, TextStyle.SHORT);
      case "B" -> out.appendText(ChronoField.MONTH_OF_YEAR, TextStyle.FULL);
      case "a" -> out.appendText(ChronoField.DAY_OF_WEEK, TextStyle.SHORT);
      case "A" -> out.appendText(ChronoField.DAY_OF_WEEK, TextStyle.FULL);
      case "p" -> out.appendText(ChronoField.AMPM_OF_DAY, TextStyle.SHORT);
      case "z" -> {
        if (parsing) {
          out.parseLenient().appendOffset("+HH", "Z").parseStrict();
        } else {
          out.appendOffset("+HHMMss", "+0000");
        }
      }
      case "%" -> out.appendLiteral('%');
      default ->
          throw new IllegalArgumentException(
              "%"
                  + letter
                  + " is not supported (known: %Y %y %m %b %B %d %j %a %A %H %I %p %M %S %f %z)");
    }
  }

  private static void number(
      DateTimeFormatterBuilder out, ChronoField field, int width, boolean padded) {
    if (padded) {
      out.appendValue(field, width);
    } else {
      out.appendValue(field, 1, width, SignStyle.NOT_NEGATIVE);
    }
  }
}
