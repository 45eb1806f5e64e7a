package crossdock.schema;

import crossdock.record.BytesValue;
import crossdock.record.IntegerValue;
import crossdock.record.Scalar;
import crossdock.record.TextValue;
import crossdock.record.Value;
import java.net.URI;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Chooses the cast for a field's type and format, and holds those that need no class. */
final class Casts {
  private static final List<String> DEFAULT = List.of("default");
  private static final List<String> ITEM_TYPES =
      List.of("string", "integer", "boolean", "number", "datetime", "date", "time");
  private static final Pattern UUID_TEXT =
      Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");
  private static final Pattern YEAR = Pattern.compile("-?[0-9]{4}");
  private static final Pattern YEAR_MONTH = Pattern.compile("[0-9]{4}-(0[1-9]|1[0-2])");
  private static final Pattern DURATION =
      Pattern.compile(
          "-?P(?=.)(\\d+Y)?(\\d+M)?(\\d+D)?(T(?=.)(\\d+H)?(\\d+M)?(\\d+(\\.\\d+)?S)?)?");

  private Casts() {}

  static Cast of(FieldType type, Descriptor field, @Nullable Schema nested) {
    List<String> formats =
        switch (type) {
          case STRING -> List.of("default", "email", "uri", "binary", "uuid");
          case GEOPOINT -> List.of("default", "array", "object");
          case GEOJSON -> List.of("default", "topojson");
          default -> DEFAULT;
        };
    boolean temporal = TemporalCast.serves(type);
    String format =
        temporal ? "" : field.get("format").map(given -> given.oneOf(formats)).orElse("default");
    return switch (type) {
      case STRING -> string(format);
      case NUMBER, INTEGER -> new NumberCast(type, field);
      case BOOLEAN -> new BooleanCast(field);
      case DATE, TIME, DATETIME -> new TemporalCast(type, field);
      case YEAR -> Casts::year;
      case YEARMONTH -> matching(YEAR_MONTH, "a year and month such as 2031-02");
      case DURATION -> matching(DURATION, "a duration such as P1DT12H");
      case OBJECT -> NestedCasts.object(nested);
      case ARRAY -> NestedCasts.array(nested);
      case LIST -> list(field);
      case GEOPOINT -> NestedCasts.point(format);
      case GEOJSON -> NestedCasts.geography(format);
      case ANY -> value -> value;
    };
  }

  static FieldType itemType(Descriptor field) {
    Optional<Descriptor> given = field.get("itemType");
    given.ifPresent(type -> type.oneOf(ITEM_TYPES));
    return given.map(type -> type.choice(FieldType.class)).orElse(FieldType.STRING);
  }

  private static Cast list(Descriptor field) {
    String delimiter = field.get("delimiter").map(Descriptor::text).orElse(",");
    if (delimiter.isEmpty()) {
      throw field.require("delimiter").mistake("delimiter must not be empty");
    }
    return new NestedCasts.Delimited(plain(itemType(field)), delimiter);
  }

  /** The cast of a type in its default format. */
  static Cast plain(FieldType type) {
    Descriptor.Place nowhere = new Descriptor.Place("", 0, "");
    return of(type, new Descriptor(nowhere, new Descriptor.Mapping(Map.of())), null);
  }

  private static Cast string(String format) {
    return switch (format) {
      case "email" -> checked(Casts::isEmail, "an email address");
      case "uri" -> checked(Casts::isUri, "a URI");
      case "uuid" -> matching(UUID_TEXT, "a UUID");
      case "binary" -> Casts::bytes;
      default -> Casts::text;
    };
  }

  private static TextValue text(Value value) {
    if (value instanceof TextValue text) {
      return text;
    }
    if (value instanceof Scalar scalar) {
      return TextValue.of(scalar.text());
    }
    throw Cast.fault(value, "is a " + value.kind().label() + ", not a single value");
  }

  private static Cast matching(Pattern pattern, String what) {
    return checked(text -> pattern.matcher(text).matches(), what);
  }

  private static Cast checked(Predicate<String> test, String what) {
    return value -> {
      TextValue text = text(value);
      if (!test.test(text.text())) {
        throw Cast.fault(value, "is not " + what);
      }
      return text;
    };
  }

  private static boolean isEmail(String text) {
    int at = text.indexOf('@');
    if (at < 1 || text.indexOf('.', at) < at + 2 || text.endsWith(".") || text.contains("..")) {
      return false;
    }
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c <= ' ' || c == ',' || c == ';' || c == '<' || c == '>' || (c == '@' && i != at)) {
        return false;
      }
    }
    return true;
  }

  private static boolean isUri(String text) {
    try {
      return URI.create(text).isAbsolute();
    } catch (IllegalArgumentException e) {
      return false;
    }
  }

  private static Value bytes(Value value) {
    try {
      return value instanceof BytesValue
          ? value
          : BytesValue.of(Base64.getDecoder().decode(text(value).text()));
    } catch (IllegalArgumentException e) {
      throw Cast.fault(value, "is not Base64");
    }
  }

  private static Value year(Value value) {
    String text = text(value).text().strip();
    if (!YEAR.matcher(text).matches() && !(value instanceof IntegerValue && text.length() < 4)) {
      throw Cast.fault(value, "is not a year of four digits");
    }
    return IntegerValue.of(Long.parseLong(text));
  }
}
