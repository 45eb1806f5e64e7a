package crossdock.format.document;

import crossdock.format.Limits;
import crossdock.format.Limits.Limit;
import crossdock.format.table.ColumnNames;
import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.Kind;
import crossdock.record.ListValue;
import crossdock.record.Messages;
import crossdock.record.Position;
import crossdock.record.Scalar;
import crossdock.record.Shapes;
import crossdock.record.TextValue;
import crossdock.record.Value;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;

/** Names the values of items that are lists, by a header or else by their position. */
final class ListRowNames {
  private final Limits limits;
  private final Shapes shapes = new Shapes();
  private final List<String> names = new ArrayList<>();
  private boolean headed;

  ListRowNames(Limits limits) {
    this.limits = limits;
  }

  /** Whether a row is made of texts that are all different and not empty. */
  static boolean looksLikeHeader(ListValue row) {
    return !row.items().isEmpty()
        && row.items().stream().allMatch(cell -> cell.kind() == Kind.TEXT)
        && !row.items().contains(TextValue.EMPTY)
        && new HashSet<>(row.items()).size() == row.items().size();
  }

  void takeHeader(ListValue row) {
    limits.check(Limit.FIELDS, row.items().size());
    List<String> cells = new ArrayList<>();
    for (Value cell : row.items()) {
      if (cell instanceof ListValue || cell instanceof DataRecord) {
        throw new DataException("the header holds a " + cell.kind().label() + " for a name")
            .advise("use --in header=false if the first row is data");
      }
      cells.add(cell instanceof Scalar scalar ? scalar.text() : "");
    }
    names.addAll(ColumnNames.of(cells, cells.size()).names());
    headed = true;
  }

  /** A short row gives a record without the last fields. */
  DataRecord toRecord(ListValue row, Position position) {
    int size = row.items().size();
    if (headed && size > names.size()) {
      throw new DataException(
              "this row has %s, but the header has only %s"
                  .formatted(Messages.count(size, "value"), Messages.count(names.size(), "name")))
          .advise("use --in header=false if the first row is data");
    }
    limits.check(Limit.FIELDS, size);
    while (names.size() < size) {
      names.add("column_" + (names.size() + 1));
    }
    return DataRecord.of(shapes.of(names.subList(0, size)), row.items(), position);
  }
}
