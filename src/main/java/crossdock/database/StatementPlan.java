package crossdock.database;

import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.NullValue;
import crossdock.record.Shape;
import crossdock.record.Value;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The statement for one change and one shape of record, and the fields that fill it. */
final class StatementPlan {
  private final Change change;
  private final DatabaseTable table;
  private final List<String> key;
  private final List<String> fields;
  private final List<TableColumn> columns;
  private final int[] indexes;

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
  }

  Change change() {
    return change;
  }

  int width() {
    return indexes.length;
  }

  /** The values to bind, in order. */
  List<Value> values(DataRecord record) {
    List<Value> values = new ArrayList<>(indexes.length);
    for (int i = 0; i < indexes.length; i++) {
      Value value = record.value(indexes[i]);
      try {
        if (value == NullValue.NULL && i >= indexes.length - key.size()) {
          throw new DataException("a field of the key needs a value");
        }
        values.add(columns.get(i).fit(value));
      } catch (DataException e) {
        throw e.inField(fields.get(i));
      }
    }
    return values;
  }

  /** The statement. Only an insert can take more than one row. */
  String sql(int rows) {
    List<String> all = columns.stream().map(each -> table.dialect().quote(each.name())).toList();
    List<String> rest = all.subList(0, all.size() - key.size());
    List<String> keys = all.subList(rest.size(), all.size());
    String row = "(" + String.join(", ", Collections.nCopies(all.size(), "?")) + ")";
    String insert =
        "insert into %s (%s) values %s"
            .formatted(
                table.quoted(),
                String.join(", ", all),
                String.join(", ", Collections.nCopies(rows, row)));
    String where = " where " + each(keys, name -> name + " = ?", " and ");
    return switch (change) {
      case INSERT -> insert;
      case UPSERT ->
          "%s on conflict (%s) do %s"
              .formatted(
                  insert,
                  String.join(", ", keys),
                  rest.isEmpty()
                      ? "nothing"
                      : "update set " + each(rest, name -> name + " = excluded." + name, ", "));
      case UPDATE ->
          "update %s set %s%s"
              .formatted(
                  table.quoted(),
                  rest.isEmpty()
                      ? keys.get(0) + " = " + keys.get(0)
                      : each(rest, name -> name + " = ?", ", "),
                  where);
      case DELETE -> "delete from " + table.quoted() + where;
    };
  }

  private static String each(List<String> names, UnaryOperator<String> clause, String between) {
    return names.stream().map(clause).collect(Collectors.joining(between));
  }
}
