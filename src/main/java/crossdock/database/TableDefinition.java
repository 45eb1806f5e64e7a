package crossdock.database;

import crossdock.record.DataRecord;
import crossdock.record.Moments;
import crossdock.record.OffsetTimestampValue;
import crossdock.record.RecordReader;
import crossdock.record.RecordSource;
import crossdock.record.Scalar;
import crossdock.schema.Field;
import crossdock.schema.FieldType;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The statement that makes a table from a schema. */
final class TableDefinition {
  private TableDefinition() {}

  /** The records are read only as far as it takes to see which timestamps have an offset. */
  static String of(
      String table,
      List<Field> fields,
      List<String> key,
      List<List<String>> uniqueKeys,
      RecordSource records,
      SqlDialect dialect)
      throws IOException {
    Set<String> withOffset = fieldsWithOffset(fields, records);
    List<String> parts = new ArrayList<>();
    for (Field field : fields) {
      int indexWidth =
          Stream.concat(Stream.of(key), uniqueKeys.stream())
              .filter(index -> index.contains(field.name()))
              .mapToInt(List::size)
              .max()
              .orElse(0);
      String type = dialect.columnType(field, withOffset.contains(field.name()), indexWidth);
      boolean required = field.required() || key.contains(field.name());
      parts.add(dialect.quote(field.name()) + " " + type + (required ? " not null" : ""));
    }
    if (!key.isEmpty()) {
      parts.add("primary key (" + dialect.quoteAll(key) + ")");
    }
    for (List<String> unique : uniqueKeys) {
      if (!unique.equals(key)) {
        parts.add("unique (" + dialect.quoteAll(unique) + ")");
      }
    }
    return "create table if not exists %s (%s)%s"
        .formatted(dialect.quoteTable(table), String.join(", ", parts), dialect.tableOptions());
  }

  private static Set<String> fieldsWithOffset(List<Field> fields, RecordSource records)
      throws IOException {
    Set<String> withOffset = new HashSet<>();
    Set<String> undecided = new HashSet<>();
    for (Field field : fields) {
      if (field.type() == FieldType.DATETIME) {
        (field.format().contains("%z") ? withOffset : undecided).add(field.name());
      }
    }
    if (undecided.isEmpty()) {
      return withOffset;
    }
    try (RecordReader reader = records.open()) {
      for (DataRecord record; !undecided.isEmpty() && (record = reader.next()) != null; ) {
        for (String name : List.copyOf(undecided)) {
          if (record.value(name) instanceof Scalar value) {
            undecided.remove(name);
            if (Moments.ifSpelled(value) instanceof OffsetTimestampValue) {
              withOffset.add(name);
            }
          }
        }
      }
    }
    return withOffset;
  }
}
