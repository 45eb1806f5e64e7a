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
  static final int MOST_NAMES_KEPT = 20_000;

  private final Map<List<String>, Shape> known = new HashMap<>();
  private int namesKept;

  /** The shape with these names, which must not repeat. The list is not kept. */
  public Shape of(List<String> names) {
    Shape shape = known.get(names);
    if (shape == null) {
      if (namesKept > MOST_NAMES_KEPT) {
        known.clear();
        namesKept = 0;
      }
      shape = Shape.of(names);
      known.put(shape.names(), shape);
      namesKept += shape.size();
    }
    return shape;
  }
}
