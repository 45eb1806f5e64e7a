package crossdock.format.table;

import crossdock.format.Limits;
import crossdock.format.document.JsonValues;
import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.ListValue;
import crossdock.record.NullValue;
import crossdock.record.RecordSource;
import crossdock.record.Scalar;
import crossdock.record.Shape;
import crossdock.record.TextValue;
import crossdock.record.Value;
import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.BiConsumer;

/**
 * A stream of records as the rows of one table. The columns are the union of all fields, in order
 * of first appearance. Nested records become dotted columns, and lists become JSON text.
 */
public final class FlatTable {
  private final Shape columns;
  private final boolean alreadyFlat;

  private FlatTable(Shape columns, boolean alreadyFlat) {
    this.columns = columns;
    this.alreadyFlat = alreadyFlat;
  }

  /** Finds the columns, with a pass over the records unless their outline tells. */
  public static FlatTable of(RecordSource records, Limits limits) throws IOException {
    Shape declared = records.outline().fields();
    if (declared != null && records.outline().flat()) {
      return new FlatTable(declared, true);
    }
    Map<String, Boolean> filled = new LinkedHashMap<>();
    long count =
        records.forEach(
            record -> {
              flatten(
                  "",
                  record,
                  (name, value) -> filled.merge(name, value != NullValue.NULL, Boolean::logicalOr));
              limits.check(Limits.Limit.FIELDS, filled.size());
            });
    if (count == 0 && declared != null) {
      return new FlatTable(declared, false);
    }
    // A nested record that is null in some records needs no column beside those of its fields.
    NavigableSet<String> sorted = new TreeSet<>(filled.keySet());
    filled.entrySet().removeIf(column -> !column.getValue() && isParent(column.getKey(), sorted));
    return new FlatTable(Shape.of(List.copyOf(filled.keySet())), false);
  }

  private static boolean isParent(String name, NavigableSet<String> names) {
    String next = names.ceiling(name + ".");
    return next != null && next.startsWith(name + ".");
  }

  public Shape columns() {
    return columns;
  }

  /** The record with exactly the columns as its fields. Each value is a scalar, or null. */
  public DataRecord row(DataRecord record) {
    if (columns.size() == 0) {
      throw new DataException("a table cannot hold records that have no fields");
    }
    if (record.shape().equals(columns) && (alreadyFlat || isFlat(record))) {
      return record;
    }
    Value[] cells = new Value[columns.size()];
    Arrays.fill(cells, NullValue.NULL);
    flatten(
        "",
        record,
        (name, value) -> {
          if (value != NullValue.NULL) {
            int column = columns.indexOf(name);
            if (cells[column] != NullValue.NULL) {
              throw new DataException("a nested field and a dotted name both need this column")
                  .inField(name)
                  .advise("rename one of them");
            }
            cells[column] = cell(name, value);
          }
        });
    return record.withFields(columns, Arrays.asList(cells));
  }

  /** The record's cells as text. A null is empty. */
  public List<String> texts(DataRecord record) {
    return row(record).values().stream()
        .map(value -> value instanceof Scalar scalar ? scalar.text() : "")
        .toList();
  }

  private static boolean isFlat(DataRecord record) {
    for (int i = 0; i < record.size(); i++) {
      if (record.value(i) instanceof DataRecord || record.value(i) instanceof ListValue) {
        return false;
      }
    }
    return true;
  }

  private static Value cell(String name, Value value) {
    try {
      return value instanceof Scalar ? value : TextValue.of(JsonValues.toText(value));
    } catch (DataException e) {
      throw e.inField(name);
    }
  }

  private static void flatten(String prefix, DataRecord record, BiConsumer<String, Value> leaves) {
    for (int i = 0; i < record.size(); i++) {
      String name = prefix.isEmpty() ? record.name(i) : prefix + record.name(i);
      if (record.value(i) instanceof DataRecord nested && nested.size() > 0) {
        flatten(name + ".", nested, leaves);
      } else {
        leaves.accept(name, record.value(i));
      }
    }
  }
}
