package crossdock.schema;

import crossdock.record.DataRecord;
import crossdock.record.ListValue;
import crossdock.record.NullValue;
import crossdock.record.TextValue;
import crossdock.record.Value;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The casts of types that hold several values. In a table's cell these are written as JSON. */
final class NestedCasts {
  private static final Set<String> GEOJSON_TYPES =
      Set.of(
          "Point",
          "MultiPoint",
          "LineString",
          "MultiLineString",
          "Polygon",
          "MultiPolygon",
          "GeometryCollection",
          "Feature",
          "FeatureCollection");

  private NestedCasts() {}

  private static @Nullable Value parsed(Value value) {
    return value instanceof TextValue text ? JsonText.value(text.text()) : value;
  }

  static Cast object(@Nullable Schema fields) {
    return value -> {
      if (parsed(value) instanceof DataRecord record) {
        return fields == null ? record : fields.nestedMatch(record.shape()).apply(record);
      }
      throw Cast.fault(value, "is not a JSON object");
    };
  }

  static Cast array(@Nullable Schema fields) {
    Cast item = object(fields);
    return value -> {
      if (parsed(value) instanceof ListValue list) {
        return fields == null ? list : each(list.items(), item);
      }
      // XML cannot tell a list of one from a single element.
      if (fields != null && value instanceof DataRecord) {
        return each(List.of(value), item);
      }
      throw Cast.fault(value, "is not a JSON array");
    };
  }

  private static ListValue each(List<? extends Value> items, Cast cast) {
    return new ListValue(
        items.stream().map(item -> item == NullValue.NULL ? item : cast.read(item)).toList());
  }

  /** Values of one type, written with a delimiter between them. */
  record Delimited(Cast item, String delimiter) implements Cast {
    @Override
    public Value read(Value value) {
      if (value instanceof TextValue text) {
        // This is how Crossdock itself writes a list into a cell or a column.
        if (text.text().startsWith("[") && parsed(text) instanceof ListValue list) {
          return each(list.items(), item);
        }
        String[] items = text.text().split(Pattern.quote(delimiter), -1);
        return each(
            text.text().isEmpty() ? List.of() : Stream.of(items).map(TextValue::of).toList(), item);
      }
      return each(value instanceof ListValue list ? list.items() : List.of(value), item);
    }

    @Override
    public String spell(Value value) {
      StringJoiner text = new StringJoiner(delimiter);
      for (Value each : ((ListValue) value).items()) {
        if (each == NullValue.NULL || item.spell(each).contains(delimiter)) {
          throw Cast.fault(each, "cannot stand in a list delimited by " + delimiter);
        }
        text.add(item.spell(each));
      }
      return text.toString();
    }
  }

  static Cast point(String format) {
    Cast number = Casts.plain(FieldType.NUMBER);
    return value -> {
      Value point = format.equals("default") ? value : parsed(value);
      List<? extends Value> parts = point == null ? List.of() : coordinates(point, format);
      if (point == null
          || parts.size() != 2
          || !within(number.read(parts.get(0)), 180)
          || !within(number.read(parts.get(1)), 90)) {
        throw Cast.fault(value, "is not a longitude and a latitude in the format " + format);
      }
      return point;
    };
  }

  private static List<? extends Value> coordinates(Value point, String format) {
    if (format.equals("default") && point instanceof TextValue text) {
      return Stream.of(text.text().split(",", -1)).map(TextValue::of).toList();
    }
    if (format.equals("array") && point instanceof ListValue list) {
      return list.items();
    }
    if (format.equals("object") && point instanceof DataRecord record && record.size() == 2) {
      return Stream.of(record.value("lon"), record.value("lat")).filter(Objects::nonNull).toList();
    }
    return List.of();
  }

  private static boolean within(Value degrees, int most) {
    return Math.abs(Double.parseDouble(JsonText.of(degrees))) <= most;
  }

  static Cast geography(String format) {
    boolean topology = format.equals("topojson");
    return value -> {
      if (parsed(value) instanceof DataRecord record
          && record.value("type") instanceof TextValue type
          && (topology ? type.text().equals("Topology") : GEOJSON_TYPES.contains(type.text()))
          && record.value(contentOf(type.text())) != null) {
        return record;
      }
      throw Cast.fault(value, "is not a " + (topology ? "TopoJSON" : "GeoJSON") + " object");
    };
  }

  private static String contentOf(String type) {
    return switch (type) {
      case "Topology" -> "objects";
      case "Feature" -> "geometry";
      case "FeatureCollection" -> "features";
      case "GeometryCollection" -> "geometries";
      default -> "coordinates";
    };
  }
}
