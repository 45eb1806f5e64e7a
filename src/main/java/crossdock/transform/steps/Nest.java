package crossdock.transform.steps;

import crossdock.record.DataRecord;
import crossdock.record.ListValue;
import crossdock.record.Position;
import crossdock.record.Shape;
import crossdock.record.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Records held back to become the items of one record's list. One thread may use it. */
final class Nest {
  private final List<Value> items = new ArrayList<>();
  private final List<DataRecord> origins = new ArrayList<>();
  private Position start = Position.UNKNOWN;

  void add(DataRecord record) {
    if (items.isEmpty()) {
      start = record.position();
    }
    origins.addAll(record.origins());
    items.add(record.withOrigins(List.of()).withType(null));
  }

  int size() {
    return items.size();
  }

  /** Hands on a record of some leading values and then the list, unless nothing is held. */
  void flush(Shape shape, List<Value> leading, Consumer<DataRecord> out) {
    if (!items.isEmpty()) {
      List<Value> values = new ArrayList<>(leading);
      values.add(new ListValue(items));
      out.accept(DataRecord.of(shape, values, start).withOrigins(origins));
      items.clear();
      origins.clear();
    }
  }
}
