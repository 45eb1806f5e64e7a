package crossdock.transform;

import crossdock.record.DataRecord;
import crossdock.record.Shape;
import crossdock.record.ShapeCache;
import crossdock.record.Value;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Gives records some fields: in place where they have them, and else at the end. */
public final class Assignment {
  private final List<String> names;
  private final ShapeCache<Shape> shapes = new ShapeCache<>(this::widened);

  /** One thread may use it. */
  public Assignment(List<String> names) {
    this.names = names;
  }

  private Shape widened(Shape shape) {
    return Shape.of(Stream.concat(shape.names().stream(), names.stream()).distinct().toList());
  }

  public DataRecord apply(DataRecord record, List<Value> values) {
    Shape shape = shapes.get(record.shape());
    Value[] all = new Value[shape.size()];
    for (int i = 0; i < record.size(); i++) {
      all[i] = record.value(i);
    }
    for (int i = 0; i < names.size(); i++) {
      all[shape.indexOf(names.get(i))] = values.get(i);
    }
    return record.withFields(shape, Arrays.asList(all));
  }
}
