package crossdock.cli;

import com.ibm.icu.lang.UCharacter;
import com.ibm.icu.lang.UProperty;
import crossdock.record.Spelling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Rows of text in aligned columns, for a terminal. */
final class Grid {
  private static final int WIDEST_CELL = 48;

  private final List<List<String>> rows = new ArrayList<>();

  /** Adds a row. Its cells are put on one line, and cut if they are long. */
  void add(List<String> cells) {
    rows.add(cells.stream().map(cell -> cut(Spelling.oneLine(cell))).toList());
  }

  private static String cut(String text) {
    if (text.codePointCount(0, text.length()) <= WIDEST_CELL) {
      return text;
    }
    return text.substring(0, text.offsetByCodePoints(0, WIDEST_CELL - 3)) + "...";
  }

  private static int width(String text) {
    return text.codePoints().map(Grid::width).sum();
  }

  private static int width(int character) {
    if (Character.getType(character) == Character.NON_SPACING_MARK) {
      return 0;
    }
    int kind =
        character < 0x1100
            ? 0
            : UCharacter.getIntPropertyValue(character, UProperty.EAST_ASIAN_WIDTH);
    return kind == UCharacter.EastAsianWidth.WIDE || kind == UCharacter.EastAsianWidth.FULLWIDTH
        ? 2
        : 1;
  }

  /** The rows, indented, each with its line end. All must have the same number of cells. */
  String render() {
    int[] widths = new int[rows.get(0).size()];
    for (List<String> row : rows) {
      Arrays.setAll(widths, i -> Math.max(widths[i], width(row.get(i))));
    }
    StringBuilder text = new StringBuilder();
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int i = 0; i < widths.length; i++) {
        line.append("  ").append(row.get(i)).append(" ".repeat(widths[i] - width(row.get(i))));
      }
      text.append(line.toString().stripTrailing()).append('\n');
    }
    return text.toString();
  }
}
