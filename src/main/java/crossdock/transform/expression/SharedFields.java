package crossdock.transform.expression;

import static java.util.Objects.requireNonNullElse;

import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.NullValue;
import crossdock.record.Shape;
import crossdock.record.Value;
import crossdock.record.XmlElements;
import crossdock.schema.Keys;
import crossdock.transform.FieldPath;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The input of a group: the values that all its rows share. Rows that differ are a fault. */
final class SharedFields implements Term {
  @Override
  public Value value(Evaluation at) {
    return record(at, Set.of());
  }

  @Override
  public ValueOrigin origin() {
    return ValueOrigin.INPUT;
  }

  /** The rows' fields, of which those with some names may differ, and are taken from the first. */
  static DataRecord record(Evaluation at, Set<String> unread) {
    DataRecord first = first(at);
    ListTerms.forEach(
        at.list(),
        row -> {
          Stream.concat(first.shape().names().stream(), row.shape().names().stream())
              .filter(name -> !unread.contains(name))
              .forEach(name -> compare(new FieldPath(name), first, row));
          return true;
        });
    return first;
  }

  /** A row that stands for all, as far as a path goes. */
  static DataRecord rowWith(FieldPath path, int number, Evaluation at) {
    DataRecord first = first(at);
    if (!at.isShared(number)) {
      ListTerms.forEach(at.list(), row -> compare(path, first, row));
      at.noteShared(number);
    }
    return first;
  }

  private static DataRecord first(Evaluation at) {
    return at.list().count() == 0 ? DataRecord.of(Shape.of(), List.of()) : at.list().first();
  }

  private static boolean compare(FieldPath path, DataRecord first, DataRecord row) {
    Value one = requireNonNullElse(path.gather(first), NullValue.NULL);
    Value other = requireNonNullElse(path.gather(row), NullValue.NULL);
    if (one.equals(other)
        || Keys.of(XmlElements.content(one)).equals(Keys.of(XmlElements.content(other)))) {
      return true;
    }
    throw new DataException(
            "the rows of a group differ: %s and %s"
                .formatted(placed(one, first), placed(other, row)))
        .advise("take it from each of rows, or from FIRST(rows)")
        .inField(path.name());
  }

  private static String placed(Value value, DataRecord row) {
    String place = row.position().describe();
    return Keys.describe(List.of(value)) + (place.isEmpty() ? "" : " in " + place);
  }
}
