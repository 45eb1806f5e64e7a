package crossdock.record;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Gives a reader one {@link Shape} for each list of names that it meets. It forgets when it grows
 * large, so that an input whose every record has other names does not fill the heap. One thread may
 * use it.
 */
public final class Shapes {
  static final long MOST_BYTES_KEPT = 2 << 20;

  private final Map<List<String>, Shape> known = new HashMap<>();
  private long bytesKept;

  /** The shape with these names, which must not repeat. The list is not kept. */
  public Shape of(List<String> names) {
    Shape shape = known.get(names);
    if (shape == null) {
      if (bytesKept > MOST_BYTES_KEPT) {
        known.clear();
        bytesKept = 0;
      }
      shape = Shape.of(names);
      known.put(shape.names(), shape);
      bytesKept += shape.footprint();
    }
    return shape;
  }
}
