package crossdock.format.sheet;

/** Cell references such as {@code AB12}. Columns count from 0 here, and rows from 1. */
public final class CellReferences {
  public static final int MOST_COLUMNS = 16_384;
  public static final int MOST_ROWS = 1_048_576;

  private CellReferences() {}

  public static String letters(int column) {
    String last = Character.toString('A' + column % 26);
    return column < 26 ? last : letters(column / 26 - 1) + last;
  }

  /** The column, or -1 if the reference names none that a sheet can have. */
  public static int column(String reference) {
    int column = 0;
    for (int i = 0; i < reference.length() && reference.charAt(i) >= 'A'; i++) {
      column = column * 26 + Character.toUpperCase(reference.charAt(i)) - 'A' + 1;
      if (column > MOST_COLUMNS) {
        return -1;
      }
    }
    return column - 1;
  }
}
