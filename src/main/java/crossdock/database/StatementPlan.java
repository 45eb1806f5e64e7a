package crossdock.database;

import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.NullValue;
import crossdock.record.Shape;
import crossdock.record.Value;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** The statement for one change and one shape of record, and the fields that fill it. */
final class StatementPlan {
  private final Change change;
  private final Change batchChange;
  private final DatabaseTable table;
  private final List<String> key;
  private final List<String> fields;
  private final List<TableColumn> columns;
  private final int[] indexes;
  private final List<String> quotedNames;

  /** The stored fields are those of the shape that belong in the table. */
  StatementPlan(
      Change change, DatabaseTable table, Shape shape, List<String> stored, List<String> key) {
    this.change = change;
    this.table = table;
    this.key = change == Change.INSERT ? List.of() : key;
    for (String name : this.key) {
      if (!stored.contains(name)) {
        throw new DataException("the record lacks this field of the key").inField(name);
      }
    }
    List<String> rest = stored.stream().filter(name -> !this.key.contains(name)).toList();
    // The key comes last, where update and delete need it.
    fields =
        change == Change.DELETE ? key : Stream.concat(rest.stream(), this.key.stream()).toList();
    if (fields.isEmpty()) {
      throw new DataException("the record has no field to store");
    }
    columns = table.columns(fields);
    indexes = fields.stream().mapToInt(shape::indexOf).toArray();
    quotedNames = columns.stream().map(each -> table.dialect().quote(each.name())).toList();
    batchChange = change == Change.UPSERT && !table.canInsert(columns) ? Change.UPDATE : change;
  }

  Change change() {
    return change;
  }

  /**
   * The statement that a batch of these records is tried with. Upserts that lack a required column
   * can be expected to find their rows, so they are tried as updates.
   */
  Change batchChange() {
    return batchChange;
  }

  boolean canBatch() {
    return batchChange != Change.UPSERT || upsertClause().isPresent();
  }

  int width() {
    return indexes.length;
  }

  /** How many of the last columns are the key. */
  int keyWidth() {
    return key.size();
  }

  List<TableColumn> columns() {
    return columns;
  }

  String field(int index) {
    return fields.get(index);
  }

  List<String> quotedNames() {
    return quotedNames;
  }

  List<String> quotedKey() {
    return quotedNames.subList(width() - keyWidth(), width());
  }

  private List<String> quotedRest() {
    return quotedNames.subList(0, width() - keyWidth());
  }

  /** The values to bind, in order. */
  Value[] values(DataRecord record) {
    Value[] values = new Value[indexes.length];
    for (int i = 0; i < indexes.length; i++) {
      Value value = record.value(indexes[i]);
      try {
        if (value == NullValue.NULL && i >= indexes.length - key.size()) {
          throw new DataException("a field of the key needs a value");
        }
        values[i] = columns.get(i).check().apply(value);
      } catch (DataException e) {
        throw e.inField(fields.get(i));
      }
    }
    return values;
  }

  /** A statement with a place for each value. Only an insert or upsert takes more than one row. */
  String sql(Change statement, int rows) {
    String row = "(" + String.join(", ", Collections.nCopies(width(), "?")) + ")";
    String values = "values " + String.join(", ", Collections.nCopies(rows, row));
    UnaryOperator<String> bound = name -> name + " = ?";
    String where = " where " + SqlDialect.joined(quotedKey(), bound, " and ");
    return switch (statement) {
      case INSERT -> insertFrom(values);
      case UPSERT -> upsertFrom(values);
      case UPDATE -> "update " + table.quoted() + " set " + assignments(bound, "") + where;
      case DELETE -> "delete from " + table.quoted() + where;
    };
  }

  private String insertFrom(String rows) {
    return "insert into %s (%s) %s".formatted(table.quoted(), String.join(", ", quotedNames), rows);
  }

  /** An upsert of the rows of a query or a {@code values} list. */
  String upsertFrom(String rows) {
    return insertFrom(rows) + " " + upsertClause().orElseThrow();
  }

  private Optional<String> upsertClause() {
    return table.dialect().upsertClause(quotedKey(), quotedRest());
  }

  /**
   * What an update sets. A record of only the key sets that to itself.
   *
   * @param qualifier stands before a column of the table that is read
   */
  String assignments(UnaryOperator<String> assignment, String qualifier) {
    return quotedRest().isEmpty()
        ? quotedKey().get(0) + " = " + qualifier + quotedKey().get(0)
        : SqlDialect.joined(quotedRest(), assignment, ", ");
  }
}
