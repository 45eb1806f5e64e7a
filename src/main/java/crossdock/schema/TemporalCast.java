package crossdock.schema;

import crossdock.record.DataException;
import crossdock.record.DateValue;
import crossdock.record.IntegerValue;
import crossdock.record.Messages;
import crossdock.record.OffsetTimestampValue;
import crossdock.record.TextValue;
import crossdock.record.TimeValue;
import crossdock.record.TimestampValue;
import crossdock.record.Value;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads dates and times strictly: no day rolls over, and no time or offset is dropped. */
final class TemporalCast implements Cast {
  /** What {@code any} tries. 01/02/2031 is not among them, since it could be either of two days. */
  private static final List<String> ANY_DATES =
      List.of(
          "%Y-%m-%d",
          "%Y/%m/%d",
          "%Y%m%d",
          "%d.%m.%Y",
          "%d %b %Y",
          "%d %B %Y",
          "%d-%b-%Y",
          "%b %d, %Y",
          "%B %d, %Y");

  private static final List<String> ANY_TIMES =
      List.of("%T", "%T.%f", "%R", "%I:%M %p", "%I:%M:%S %p", "%T%z", "%T.%f%z", "%T %z");

  private final FieldType type;
  private final String expected;
  private final List<DateTimeFormatter> parsers;
  private final boolean standard;
  private @Nullable DateTimeFormatter printer;

  static boolean serves(FieldType type) {
    return type == FieldType.DATE || type == FieldType.TIME || type == FieldType.DATETIME;
  }

  TemporalCast(FieldType type, Descriptor field) {
    this.type = type;
    String format =
        field.get("format").map(Descriptor::text).orElse("default").replaceFirst("^fmt:", "");
    standard = format.equals("default");
    if (standard || format.equals("any")) {
      parsers = standard ? List.of(iso()) : anyParsers();
      expected = "a " + type.label() + " such as " + example();
      return;
    }
    try {
      Strptime pattern = new Strptime(format, type);
      parsers = List.of(pattern.parser());
      printer = pattern.printer();
    } catch (IllegalArgumentException e) {
      throw field
          .require("format")
          .mistake("the format " + Messages.quote(format) + " is wrong: " + e.getMessage());
    }
    expected = "a " + type.label() + " in the format " + format;
  }

  private DateTimeFormatter iso() {
    return switch (type) {
      case DATE -> DateTimeFormatter.ISO_LOCAL_DATE;
      case TIME -> DateTimeFormatter.ISO_LOCAL_TIME;
      default -> DateTimeFormatter.ISO_DATE_TIME;
    };
  }

  private String example() {
    return switch (type) {
      case DATE -> "2031-02-28";
      case TIME -> "14:30:00";
      default -> "2031-02-28T14:30:00";
    };
  }

  private List<DateTimeFormatter> anyParsers() {
    Stream<String> patterns =
        type == FieldType.TIME
            ? ANY_TIMES.stream()
            : Stream.concat(
                ANY_DATES.stream(),
                ANY_DATES.stream().flatMap(day -> ANY_TIMES.stream().map(at -> day + " " + at)));
    return Stream.concat(
            Stream.of(iso(), DateTimeFormatter.ISO_DATE_TIME),
            patterns.map(pattern -> new Strptime(pattern, type).parser()))
        .toList();
  }

  @Override
  public Value read(Value value) {
    Value found = value instanceof TextValue text ? parse(text) : value;
    if (type == FieldType.DATE && found instanceof TimestampValue timestamp) {
      if (!timestamp.value().toLocalTime().equals(LocalTime.MIDNIGHT)) {
        throw Cast.fault(value, "has a time of day, which a date cannot hold");
      }
      return new DateValue(timestamp.value().toLocalDate());
    }
    if (type == FieldType.DATETIME && found instanceof DateValue date) {
      return new TimestampValue(date.value().atStartOfDay());
    }
    boolean fits =
        switch (type) {
          case DATE -> found instanceof DateValue;
          case TIME -> found instanceof TimeValue;
          default -> found instanceof TimestampValue || found instanceof OffsetTimestampValue;
        };
    if (fits) {
      return found;
    }
    if (value instanceof IntegerValue digits) {
      return read(TextValue.of(digits.text()));
    }
    throw Cast.fault(value, "is not " + expected);
  }

  /** The date or time that the text spells, or the text itself if it spells none. */
  private Value parse(TextValue value) {
    String text = value.text().strip();
    try {
      Value quick = standard ? quickly(text) : null;
      if (quick != null) {
        return quick;
      }
    } catch (DateTimeException e) {
      throw impossible(value);
    }
    boolean outOfRange = false;
    for (DateTimeFormatter parser : parsers) {
      try {
        return valueOf(parser.parse(text), value);
      } catch (DateTimeParseException e) {
        outOfRange |= e.getCause() != null;
      }
    }
    if (outOfRange) {
      throw impossible(value);
    }
    return value;
  }

  private DataException impossible(Value value) {
    return Cast.fault(value, "is not a " + type.label() + " that exists");
  }

  private static Value valueOf(TemporalAccessor parsed, TextValue text) {
    LocalDate date = parsed.query(TemporalQueries.localDate());
    LocalTime time = parsed.query(TemporalQueries.localTime());
    ZoneOffset offset = parsed.query(TemporalQueries.offset());
    if (text.text().contains("[")) {
      // The name of a zone, which no value has a place for.
      return text;
    }
    if (date != null && time != null) {
      return offset == null
          ? new TimestampValue(date.atTime(time))
          : new OffsetTimestampValue(OffsetDateTime.of(date, time, offset));
    }
    if (offset == null && date != null) {
      return new DateValue(date);
    }
    return offset == null && time != null ? new TimeValue(time) : text;
  }

  /** The commonest spellings, read at a tenth of a formatter's cost; null for any other. */
  private @Nullable Value quickly(String text) {
    String mask = type == FieldType.DATE ? "0000-00-00" : "0000-00-00T00:00:00";
    if (type == FieldType.TIME || text.length() != mask.length()) {
      return null;
    }
    for (int i = 0; i < mask.length(); i++) {
      char c = text.charAt(i);
      if (mask.charAt(i) == '0' ? c < '0' || c > '9' : c != mask.charAt(i)) {
        return null;
      }
    }
    LocalDate date = LocalDate.of(two(text, 0) * 100 + two(text, 2), two(text, 5), two(text, 8));
    return type == FieldType.DATE
        ? new DateValue(date)
        : new TimestampValue(date.atTime(two(text, 11), two(text, 14), two(text, 17)));
  }

  private static int two(String text, int start) {
    return (text.charAt(start) - '0') * 10 + text.charAt(start + 1) - '0';
  }

  @Override
  public String spell(Value value) {
    if (printer == null) {
      return JsonText.of(value);
    }
    try {
      String text = printer.format(temporal(value));
      if (read(TextValue.of(text)).equals(value)) {
        return text;
      }
    } catch (DateTimeException e) {
      throw Cast.fault(value, "lacks a part of " + expected);
    }
    throw Cast.fault(value, "cannot be written whole as " + expected);
  }

  private static TemporalAccessor temporal(Value value) {
    if (value instanceof DateValue date) {
      return date.value().atStartOfDay();
    }
    if (value instanceof TimeValue time) {
      return time.value();
    }
    return value instanceof TimestampValue timestamp
        ? timestamp.value()
        : ((OffsetTimestampValue) value).value();
  }

  /** The value read in the default format, if it is in that. */
  Optional<Value> readIso(Value value) {
    try {
      return Optional.of(Casts.plain(type).read(value));
    } catch (DataException e) {
      return Optional.empty();
    }
  }
}
