package crossdock.format.table;

import com.ibm.icu.lang.UCharacter;
import com.ibm.icu.lang.UProperty;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;

/** Columns that line up on a terminal. Every row is measured first, and none is kept. */
public final class Columns {
  /** A longer cell pushes the rest of its row aside, rather than pad every other row. */
  private static final int WIDEST = 60;

  private static final int JOINER = 0x200D;
  private static final int AS_EMOJI = 0xFE0F;

  private final int[] widths;
  private final boolean[] right;

  public Columns(int count) {
    widths = new int[count];
    right = new boolean[count];
  }

  /** Makes room for a row, whose cells must each be on one line. */
  public void measure(List<String> cells) {
    Arrays.setAll(widths, i -> Math.max(widths[i], Math.min(WIDEST, width(cells.get(i)))));
  }

  public void alignRight(int column) {
    right[column] = true;
  }

  public boolean isRight(int column) {
    return right[column];
  }

  /** A row of hyphens as wide as the columns. */
  public List<String> rule() {
    return Arrays.stream(widths).mapToObj("-"::repeat).toList();
  }

  /** The cells, each padded to its column, with a gap between them. */
  public String line(List<String> cells, String gap) {
    StringJoiner line = new StringJoiner(gap);
    for (int i = 0; i < widths.length; i++) {
      String padding = " ".repeat(Math.max(0, widths[i] - width(cells.get(i))));
      line.add(right[i] ? padding + cells.get(i) : cells.get(i) + padding);
    }
    return line.toString();
  }

  /** The number of a terminal's cells that text takes. A joined emoji is drawn as one. */
  public static int width(String text) {
    int total = 0;
    int last = 0;
    int previous = 0;
    for (int i = 0; i < text.length(); i += Character.charCount(previous)) {
      int character = text.codePointAt(i);
      if (character == AS_EMOJI && last == 1) {
        total++;
        last = 2;
      } else if (!continuesEmoji(previous, character, last)) {
        last = width(character);
        total += last;
      }
      previous = character;
    }
    return total;
  }

  private static boolean continuesEmoji(int previous, int character, int lastWidth) {
    boolean skinTone = character >= 0x1F3FB && character <= 0x1F3FF;
    return (skinTone && lastWidth == 2) || (previous == JOINER && character >= 0x2600);
  }

  private static int width(int character) {
    if (character < 0x300) {
      return 1;
    }
    int type = Character.getType(character);
    if (type == Character.NON_SPACING_MARK
        || type == Character.ENCLOSING_MARK
        || type == Character.FORMAT
        || (character >= 0x1160 && character <= 0x11FF)) {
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
}
