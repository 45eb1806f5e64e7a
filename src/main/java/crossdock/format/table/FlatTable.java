package crossdock.format.table;

import crossdock.format.Limits;
import crossdock.format.document.JsonValues;
import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.NullValue;
import crossdock.record.RecordSource;
import crossdock.record.Scalar;
import crossdock.record.Shape;
import crossdock.record.TextValue;
import crossdock.record.Value;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A stream of records as the rows of one table. The columns are the union of all fields, in order
 * of first appearance. Nested records become dotted columns, and lists become JSON text.
 */
public final class FlatTable {
  private final Shape columns;
  private final boolean alreadyFlat;

  /** Equals the columns. It is the records' own shape once one is seen, and so quick to compare. */
  private Shape matching;

  FlatTable(Shape columns, boolean alreadyFlat) {
    this.columns = columns;
    this.matching = columns;
    this.alreadyFlat = alreadyFlat;
  }

  /** Finds the columns, with a pass over the records unless their outline tells. */
  public static FlatTable of(RecordSource records, Limits limits) throws IOException {
    Shape declared = declared(records);
    if (declared != null) {
      return new FlatTable(declared, true);
    }
    ColumnSurvey survey = new ColumnSurvey(limits);
    long count = records.forEach(survey::add);
    Shape fields = records.outline().fields();
    return new FlatTable(count == 0 && fields != null ? fields : survey.columns(), false);
  }

  /** The columns, if the outline tells them. */
  static @Nullable Shape declared(RecordSource records) {
    return records.outline().flat() ? records.outline().fields() : null;
  }

  public Shape columns() {
    return columns;
  }

  /** The record with exactly the columns as its fields. Each value is a scalar, or null. */
  public DataRecord row(DataRecord record) {
    if (columns.size() == 0) {
      throw new DataException("a table cannot hold records that have no fields");
    }
    if (record.shape().equals(matching) && (alreadyFlat || record.isFlat())) {
      matching = record.shape();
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

  private static Value cell(String name, Value value) {
    try {
      return value instanceof Scalar ? value : TextValue.of(JsonValues.toText(value));
    } catch (DataException e) {
      throw e.inField(name);
    }
  }

  static void flatten(String prefix, DataRecord record, BiConsumer<String, Value> leaves) {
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
