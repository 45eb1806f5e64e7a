package crossdock.transform.steps;

import crossdock.record.DataRecord;
import crossdock.record.Shape;
import crossdock.record.ShapeCache;
import crossdock.record.Value;
import java.util.ArrayList;
import java.util.List;

/** Takes some fields out of records. */
final class FieldRemoval {
  private final ShapeCache<Shape> shapes;

  /** One thread may use it. */
  FieldRemoval(List<String> names) {
    shapes =
        new ShapeCache<>(
            shape ->
                Shape.of(shape.names().stream().filter(name -> !names.contains(name)).toList()));
  }

  DataRecord apply(DataRecord record) {
    Shape rest = shapes.get(record.shape());
    List<Value> values = new ArrayList<>(rest.size());
    for (int i = 0; i < record.size(); i++) {
      if (values.size() < rest.size() && rest.name(values.size()).equals(record.name(i))) {
        values.add(record.value(i));
      }
    }
    return record.withFields(rest, values);
  }
}
