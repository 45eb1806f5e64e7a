package crossdock.record;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Works something out once for each shape, in bounded memory. One thread may use it. */
public final class ShapeCache<T> {
  private final Function<Shape, T> prepare;
  private final Map<Shape, T> prepared = new HashMap<>();
  private long bytesKept;
  private @Nullable Shape lastShape;
  private @Nullable T last;

  public ShapeCache(Function<Shape, T> prepare) {
    this.prepare = prepare;
  }

  public T get(Shape shape) {
    if (last == null || !shape.equals(lastShape)) {
      last = lookUp(shape);
      lastShape = shape;
    }
    return last;
  }

  private T lookUp(Shape shape) {
    T result = prepared.get(shape);
    if (result == null) {
      if (bytesKept > Shapes.MOST_BYTES_KEPT) {
        prepared.clear();
        bytesKept = 0;
      }
      result = prepare.apply(shape);
      prepared.put(shape, result);
      bytesKept += shape.footprint();
    }
    return result;
  }
}
