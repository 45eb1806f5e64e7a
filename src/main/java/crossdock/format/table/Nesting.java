package crossdock.format.table;

import crossdock.format.Limits;
import crossdock.format.Option;
import crossdock.format.Reading;
import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.NullValue;
import crossdock.record.Outline;
import crossdock.record.RecordSource;
import crossdock.record.Shape;
import crossdock.record.TextValue;
import crossdock.record.Value;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Nests a table's dotted columns again: {@code dock.site} becomes the field site of dock. */
public final class Nesting {
  /** A read option of every table format. */
  public static final Option<Boolean> UNFLATTEN =
      Option.flag("unflatten", "Turns dotted columns, such as dock.site, into nested records.")
          .orElse("false");

  private final Shape shape;
  private final List<Function<DataRecord, Value>> fields = new ArrayList<>();

  /** A column, and the parts of its name. */
  private record Column(int index, List<String> path) {}

  private Nesting(List<Column> columns, int depth) {
    Map<String, List<Column>> groups = new LinkedHashMap<>();
    for (Column column : columns) {
      groups.computeIfAbsent(column.path().get(depth), name -> new ArrayList<>()).add(column);
    }
    shape = Shape.of(List.copyOf(groups.keySet()));
    for (List<Column> group : groups.values()) {
      fields.add(field(group, depth + 1));
    }
  }

  /** The rows, whose outline must declare their columns, nested if the user asks for it. */
  public static RecordSource ifAsked(RecordSource rows, Reading reading) {
    Shape names = rows.outline().fields();
    if (names == null || !reading.options().get(UNFLATTEN)) {
      return rows;
    }
    List<Column> columns = new ArrayList<>();
    for (String name : names.names()) {
      List<String> path = List.of(name.split("\\.", -1));
      reading.limits().check(Limits.Limit.DEPTH, path.size());
      columns.add(new Column(columns.size(), path.contains("") ? List.of(name) : path));
    }
    Nesting top = new Nesting(columns, 0);
    return rows.map(
        new Outline(top.shape, false, false),
        () -> row -> row.withFields(top.shape, top.values(row)));
  }

  private List<Value> values(DataRecord row) {
    return fields.stream().map(field -> field.apply(row)).toList();
  }

  private static Function<DataRecord, Value> field(List<Column> group, int depth) {
    List<Column> inner = group.stream().filter(column -> column.path().size() > depth).toList();
    if (inner.isEmpty()) {
      int index = group.get(0).index();
      return row -> row.value(index);
    }
    Nesting nested = new Nesting(inner, depth);
    Column own =
        group.stream().filter(column -> column.path().size() == depth).findFirst().orElse(null);
    return row -> {
      if (own == null || isEmpty(row.value(own.index()))) {
        return DataRecord.of(nested.shape, nested.values(row));
      }
      if (inner.stream().allMatch(column -> isEmpty(row.value(column.index())))) {
        return row.value(own.index());
      }
      throw new DataException("it has a value, and so has a column nested in it")
          .inField(row.name(own.index()))
          .at(row.position())
          .advise("rename one of them, or use --in unflatten=false");
    };
  }

  private static boolean isEmpty(Value value) {
    return value == NullValue.NULL || value.equals(TextValue.EMPTY);
  }
}
