package crossdock.schema.infer;

import crossdock.record.DateValue;
import crossdock.record.Kind;
import crossdock.record.OffsetTimestampValue;
import crossdock.record.Scalar;
import crossdock.record.TimeValue;
import crossdock.record.TimestampValue;
import java.text.Format;
import java.text.ParsePosition;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Dates, times or timestamps in one pattern. A year has four digits, and months are English. */
public final class TimeNotation implements Notation {
  private static final List<String> DATES =
      List.of(
          "uuuu-MM-dd",
          "uuuu/M/d",
          "uuuu.MM.dd",
          "d/M/uuuu",
          "M/d/uuuu",
          "d.M.uuuu",
          "M.d.uuuu",
          "d-M-uuuu",
          "M-d-uuuu",
          "d MMM uuuu",
          "d-MMM-uuuu",
          "d MMMM uuuu",
          "MMM d, uuuu",
          "MMMM d, uuuu",
          "MMM d uuuu");

  /** Stands in a pattern for seconds that may be absent, and may have a fraction. */
  private static final String SECONDS = "[:ss]";

  static final List<TimeNotation> ALL = all();

  private final Kind kind;
  private final String pattern;
  private final DateTimeFormatter formatter;

  private TimeNotation(Kind kind, String pattern) {
    this.kind = kind;
    this.pattern = pattern;
    DateTimeFormatterBuilder builder = new DateTimeFormatterBuilder().parseCaseInsensitive();
    int seconds = pattern.indexOf(SECONDS);
    if (seconds < 0) {
      builder.appendPattern(pattern);
    } else {
      builder
          .appendPattern(pattern.substring(0, seconds) + "[:ss[")
          .appendFraction(ChronoField.NANO_OF_SECOND, 1, 9, true)
          .appendPattern("]]" + pattern.substring(seconds + SECONDS.length()));
    }
    this.formatter = builder.toFormatter(Locale.ENGLISH).withResolverStyle(ResolverStyle.STRICT);
  }

  private static List<TimeNotation> all() {
    List<TimeNotation> all = new ArrayList<>();
    all.add(new TimeNotation(Kind.TIME, "HH:mm[:ss]"));
    all.add(new TimeNotation(Kind.TIME, "h:mm[:ss] a"));
    all.add(new TimeNotation(Kind.TIMESTAMP, "uuuu-MM-dd'T'HH:mm[:ss]"));
    for (String joint : List.of("'T'", " ")) {
      for (String offset : List.of("XXX", "X")) {
        all.add(
            new TimeNotation(Kind.OFFSET_TIMESTAMP, "uuuu-MM-dd" + joint + "HH:mm[:ss]" + offset));
      }
    }
    for (String date : DATES) {
      all.add(new TimeNotation(Kind.DATE, date));
      all.add(new TimeNotation(Kind.TIMESTAMP, date + " H:mm[:ss]"));
      all.add(new TimeNotation(Kind.TIMESTAMP, date + " h:mm[:ss] a"));
    }
    return List.copyOf(all);
  }

  /** As {@link DateTimeFormatter} spells it. Seconds, where present, may have a fraction. */
  public String pattern() {
    return pattern;
  }

  /** Whether the pattern is that of ISO 8601. */
  public boolean isIso() {
    return pattern.matches("uuuu-MM-dd(?:'T'.*)?|HH.*");
  }

  @Override
  public Kind kind() {
    return kind;
  }

  @Override
  public @Nullable Scalar parse(String text) {
    Format lenientOfFailure = formatter.toFormat();
    ParsePosition position = new ParsePosition(0);
    if (!(lenientOfFailure.parseObject(text, position) instanceof TemporalAccessor parsed)
        || position.getIndex() < text.length()) {
      return null;
    }
    return switch (kind) {
      case DATE -> new DateValue(LocalDate.from(parsed));
      case TIME -> new TimeValue(LocalTime.from(parsed));
      case TIMESTAMP -> new TimestampValue(LocalDateTime.from(parsed));
      default -> new OffsetTimestampValue(OffsetDateTime.from(parsed));
    };
  }
}
