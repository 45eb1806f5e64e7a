package crossdock.format.table;

import java.util.ArrayList;
import java.util.List;

/** What a table's first records show of its columns, to tell other rows from records. */
public final class ColumnProfile {
  private static final int ROWS_LEARNED = 20;
  private static final int LONGEST_PREFIX = 3;

  private final int[] figures;
  private final int[] texts;
  private final int[] mostWords;
  private int rows;

  public ColumnProfile(int width) {
    figures = new int[width];
    texts = new int[width];
    mostWords = new int[width];
  }

  /** Whether a cell is built like a number, an amount, a date or a time. No name is. */
  public static boolean isFigure(String cell) {
    int start = 0;
    while (start < Math.min(cell.length(), LONGEST_PREFIX)
        && !Character.isLetterOrDigit(cell.charAt(start))) {
      start++;
    }
    if (start == cell.length() || !Character.isDigit(cell.charAt(start))) {
      return false;
    }
    return !Character.isLetter(cell.charAt(cell.length() - 1)) || CellKind.of(cell).isTyped();
  }

  static int words(String text) {
    int words = text.isEmpty() ? 0 : 1;
    for (int i = 1; i < text.length(); i++) {
      words += text.charAt(i - 1) == ' ' && text.charAt(i) != ' ' ? 1 : 0;
    }
    return words;
  }

  private static boolean isText(String cell) {
    return !cell.isEmpty() && !isFigure(cell) && !CellKind.isVoid(cell);
  }

  public boolean isLearning() {
    return rows < ROWS_LEARNED;
  }

  /** Takes a record in, unless it has seen enough. */
  public void learn(SampleRow row) {
    if (!isLearning()) {
      return;
    }
    rows++;
    for (int column = 0; column < Math.min(width(), row.size()); column++) {
      String cell = row.cell(column);
      figures[column] += isFigure(cell) ? 1 : 0;
      texts[column] += isText(cell) ? 1 : 0;
      mostWords[column] = Math.max(mostWords[column], words(cell));
    }
  }

  public int width() {
    return figures.length;
  }

  public boolean isEmpty() {
    return rows == 0;
  }

  boolean hasSeveralRows() {
    return rows > 1;
  }

  public boolean holdsFigures(int column) {
    return column < width() && figures[column] > 0 && figures[column] >= 2 * texts[column];
  }

  public boolean holdsAnyFigures() {
    return surestFigures() >= 0;
  }

  /** The column of figures with the fewest gaps, or -1. */
  int surestFigures() {
    int best = -1;
    for (int column = 0; column < width(); column++) {
      best = holdsFigures(column) && (best < 0 || figures[column] > figures[best]) ? column : best;
    }
    return best;
  }

  boolean isAlwaysFilled(int column) {
    return rows > 0 && column < width() && figures[column] + texts[column] == rows;
  }

  int mostWords(int column) {
    return mostWords[column];
  }

  /** The row's texts that stand in columns of figures. */
  public List<String> misfits(SampleRow row) {
    List<String> misfits = new ArrayList<>();
    for (int column = 0; column < Math.min(width(), row.size()); column++) {
      if (holdsFigures(column) && isText(row.cell(column))) {
        misfits.add(row.cell(column));
      }
    }
    return misfits;
  }

  /** Whether a line of text could be the rest of the last cell of the row above it. */
  public boolean mayContinueLastCell(String line) {
    int last = width() - 1;
    return !holdsFigures(last) && (mostWords[last] > 1 || Character.isLowerCase(line.charAt(0)));
  }
}
