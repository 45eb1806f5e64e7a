package crossdock.format.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;

/**
 * Clears nearly every record by a few bytes of its cells, so that only other rows are made into
 * text and judged by {@link TableBody}. This runs for each row of delimited text.
 */
public final class RowScreen {
  private static final int SLOTS = 2048;
  private static final int PREFIX = 3;
  private static final int ANY_CASE = 0x20;
  private static final List<String> RULES = List.of("---", "===", "___", "+--", "|--", "─", "═");

  private final boolean[] starts = new boolean[SLOTS];
  private final boolean[] names = new boolean[SLOTS];
  private final int figures;
  private final boolean firstFilled;

  RowScreen(List<SampleRow> header, ColumnProfile columns) {
    figures = columns.surestFigures();
    firstFilled = columns.isAlwaysFilled(0);
    for (List<String> words : List.of(RULES, Footers.totalsWords())) {
      for (String word : words) {
        starts[startSlot(word.getBytes(UTF_8), 0)] = true;
      }
    }
    for (SampleRow row : header) {
      for (String name : row.cells()) {
        byte[] bytes = name.getBytes(UTF_8);
        if (bytes.length > 0) {
          names[nameSlot(bytes, 0, bytes.length)] = true;
        }
      }
    }
  }

  /** The column whose cell {@link #clearsFigure} must see, or -1 for none. */
  public int figureColumn() {
    return figures;
  }

  /** Whether the first or second cell gives no cause to judge the row. */
  public boolean clearsLeading(int column, byte[] bytes, int start, int end) {
    if (start == end) {
      return column == 0 ? !firstFilled : figures >= 0;
    }
    // A sentence that was cut at its comma goes on with a space.
    return (column == 0 || figures >= 0 || bytes[start] != ' ')
        && !names[nameSlot(bytes, start, end)]
        && (end - start < PREFIX || !starts[startSlot(bytes, start)]);
  }

  /** Whether a digit comes first in the cell, or after a sign or a currency. */
  public static boolean clearsFigure(byte[] bytes, int start, int end) {
    for (int p = start; p < end && p <= start + PREFIX && bytes[p] < 'A'; p++) {
      if (bytes[p] >= '0' && bytes[p] <= '9') {
        return true;
      }
    }
    return false;
  }

  private static int startSlot(byte[] bytes, int at) {
    return slot(bytes[at] | ANY_CASE, bytes[at + 1] | ANY_CASE, bytes[at + 2] | ANY_CASE);
  }

  private static int nameSlot(byte[] bytes, int start, int end) {
    return slot(bytes[start] | ANY_CASE, bytes[end - 1] | ANY_CASE, end - start);
  }

  private static int slot(int a, int b, int c) {
    return (((a * 257 + b) * 257 + c) * 0x9E3779B1) >>> 21;
  }
}
