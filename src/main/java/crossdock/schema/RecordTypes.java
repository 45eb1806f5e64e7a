package crossdock.schema;

import static java.util.Objects.requireNonNull;

import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.Messages;
import crossdock.record.Scalar;
import crossdock.record.Shape;
import crossdock.record.ShapeCache;
import crossdock.record.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Tells which of a schema's types a record is of. One thread may use it. */
final class RecordTypes {
  private final Schema schema;
  private final @Nullable String typeField;
  private final ShapeCache<Column> columns = new ShapeCache<>(this::columnOf);

  /** Where the type stands in a shape, or -1, and the shape without it. */
  private record Column(int index, Shape rest) {}

  RecordTypes(Schema schema) {
    this.schema = schema;
    this.typeField = schema.typeField().orElse(null);
  }

  private Column columnOf(Shape shape) {
    List<String> names = new ArrayList<>(shape.names());
    int index =
        names.stream().map(Match::loose).toList().indexOf(Match.loose(requireNonNull(typeField)));
    if (index >= 0) {
      names.remove(index);
    }
    return new Column(index, Shape.of(names));
  }

  /** The record with the type that its type field names. That field stays if the type has it. */
  DataRecord typed(DataRecord record) {
    if (typeField == null) {
      return record;
    }
    Column column = columns.get(record.shape());
    if (column.index() < 0 || !(record.value(column.index()) instanceof Scalar name)) {
      return record;
    }
    Schema type = schema.recordTypes().get(name.text());
    if (type == null || type.field(typeField).isPresent()) {
      return record.withType(name.text().isEmpty() ? null : name.text());
    }
    List<Value> rest = new ArrayList<>(record.values());
    rest.remove(column.index());
    return record.withFields(column.rest(), rest).withType(name.text());
  }

  DataException refusal(DataRecord record) {
    Set<String> known = schema.recordTypes().keySet();
    String type = record.type();
    if (type == null) {
      return new DataException("the record has no type")
          .advise(
              typeField == null
                  ? "name the field that tells it with typeField in the schema"
                  : "the field " + typeField + " must be one of: " + String.join(", ", known));
    }
    return new DataException(
            "the type "
                + Messages.quote(type)
                + " is not allowed"
                + Messages.suggestion(type, known))
        .advise("allowed: " + String.join(", ", known));
  }
}
