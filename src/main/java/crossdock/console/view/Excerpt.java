package crossdock.console.view;

import java.util.List;

/**
 * A part of an input, either as lines or as a table.
 *
 * @param hex whether the lines are of bytes, and numbered by their offsets
 */
public record Excerpt(List<Line> lines, RecordTable table, boolean hex) {
  public static final Excerpt NONE = new Excerpt(List.of(), RecordTable.EMPTY, false);

  public boolean isEmpty() {
    return lines.isEmpty() && table.rows().isEmpty();
  }

  /** Whether lines are left out before the one at an index. */
  public boolean skipsTo(int index) {
    return !hex && index > 0 && lines.get(index).number() > lines.get(index - 1).number() + 1;
  }
}
