package crossdock.format.table;

import crossdock.record.Shape;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Turns a header's cells into field names that are neither empty nor repeated. */
public final class ColumnNames {
  private ColumnNames() {}

  /**
   * Names {@code width} columns. A repeated name gets a suffix ({@code unit_2}), and an empty or
   * missing one its position ({@code column_3}). A made name never takes one that the header has.
   */
  public static Shape of(List<String> header, int width) {
    Set<String> taken = new HashSet<>(header);
    Map<String, Integer> lastSuffix = new HashMap<>();
    Set<String> names = new LinkedHashSet<>();
    for (int i = 0; i < width; i++) {
      String given = i < header.size() ? header.get(i) : "";
      if (!given.isEmpty() && names.add(given)) {
        continue;
      }
      String stem = given.isEmpty() ? "column_" + (i + 1) : given;
      String name = stem;
      while (!taken.add(name)) {
        name = stem + "_" + lastSuffix.merge(stem, 2, (last, first) -> last + 1);
      }
      names.add(name);
    }
    return Shape.of(List.copyOf(names));
  }
}
