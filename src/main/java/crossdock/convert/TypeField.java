package crossdock.convert;

import static java.util.Objects.requireNonNullElse;

import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.Kind;
import crossdock.record.Outline;
import crossdock.record.RecordReader;
import crossdock.record.RecordSource;
import crossdock.record.Scalar;
import crossdock.record.Shape;
import crossdock.record.ShapeCache;
import crossdock.record.TextValue;
import crossdock.record.Value;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Carries records' types through formats that have no place for them, in the field {@code #type}.
 */
public final class TypeField {
  private TypeField() {}

  /** The stream with each {@code #type} field turned into its record's type. */
  public static RecordSource lift(RecordSource source) {
    Outline outline = source.outline();
    Shape fields = outline.fields();
    if (fields != null && fields.indexOf(DataRecord.TYPE_FIELD) < 0) {
      return source;
    }
    // Only a table's cell is sure to be lifted; any other value may stay behind as a field.
    boolean table = fields != null && outline.flat();
    return source.map(
        new Outline(fields != null && table ? without(fields) : null, outline.flat(), true),
        () -> {
          ShapeCache<Shape> shapes = new ShapeCache<>(TypeField::without);
          ShapeCache<Integer> indexes =
              new ShapeCache<>(shape -> shape.indexOf(DataRecord.TYPE_FIELD));
          return record -> lift(record, indexes.get(record.shape()), table, shapes);
        });
  }

  private static DataRecord lift(
      DataRecord record, int index, boolean table, ShapeCache<Shape> shapes) {
    if (index < 0) {
      return record;
    }
    Value value = record.value(index);
    String type = value instanceof Scalar scalar ? scalar.text() : "";
    if (!table && (type.isEmpty() || value.kind() != Kind.TEXT)) {
      return record;
    }
    List<Value> rest = new ArrayList<>(record.values());
    rest.remove(index);
    return record
        .withFields(shapes.get(record.shape()), rest)
        .withType(type.isEmpty() ? null : type);
  }

  /**
   * As {@link #lower}, but a stream that declares its fields gets the field only if it has types. A
   * schema or a step can declare the fields of records that may or may not have one.
   */
  public static RecordSource lowerIfTyped(RecordSource source) throws IOException {
    Outline outline = source.outline();
    if (!outline.typesMatter() || outline.fields() == null) {
      return lower(source);
    }
    try (RecordReader reader = source.open()) {
      DataRecord first = reader.next();
      if (first == null) {
        return RecordSource.of(new Outline(outline.fields(), outline.flat(), false), source::open);
      }
      return lower(
          first.type() != null ? source : RecordSource.of(outline.withFields(null), source::open));
    }
  }

  /** The stream with each record's type as its first field, if the types matter. */
  public static RecordSource lower(RecordSource source) {
    Outline outline = source.outline();
    if (!outline.typesMatter()) {
      return source;
    }
    Shape fields = outline.fields();
    return source.map(
        new Outline(fields == null ? null : with(fields), outline.flat(), false),
        () -> {
          ShapeCache<Shape> shapes = new ShapeCache<>(TypeField::with);
          return record -> record.type() == null && fields == null ? record : lower(record, shapes);
        });
  }

  private static DataRecord lower(DataRecord record, ShapeCache<Shape> shapes) {
    List<Value> values = new ArrayList<>(record.size() + 1);
    values.add(TextValue.of(requireNonNullElse(record.type(), "")));
    values.addAll(record.values());
    try {
      return record.withFields(shapes.get(record.shape()), values);
    } catch (DataException e) {
      throw e.at(record.position());
    }
  }

  private static Shape without(Shape shape) {
    return Shape.of(
        shape.names().stream().filter(name -> !name.equals(DataRecord.TYPE_FIELD)).toList());
  }

  private static Shape with(Shape shape) {
    if (shape.indexOf(DataRecord.TYPE_FIELD) >= 0) {
      throw new DataException("the record has a type, and also a field of this name")
          .inField(DataRecord.TYPE_FIELD);
    }
    return Shape.of(
        Stream.concat(Stream.of(DataRecord.TYPE_FIELD), shape.names().stream()).toList());
  }
}
