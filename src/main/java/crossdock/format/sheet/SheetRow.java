package crossdock.format.sheet;

import crossdock.format.table.SampleRow;
import crossdock.record.DataException;
import crossdock.record.NullValue;
import crossdock.record.Scalar;
import crossdock.record.TextValue;
import crossdock.record.Value;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A row of a sheet while it is read. Cells without a value are null values. */
public final class SheetRow {
  private final int number;
  private final boolean hidden;
  private final boolean keepsSpaces;
  private final List<Value> cells = new ArrayList<>();
  private final BitSet missing = new BitSet();
  private final Set<Mark> marks = EnumSet.noneOf(Mark.class);
  private final TreeMap<Integer, DataException> faults = new TreeMap<>();
  private int start = Integer.MAX_VALUE;
  private int end;
  private boolean spaces;

  SheetRow(int number, boolean hidden, boolean keepsSpaces) {
    this.number = number;
    this.hidden = hidden;
    this.keepsSpaces = keepsSpaces;
  }

  void set(int column, Value value, Mark mark) {
    if (value != NullValue.NULL) {
      while (cells.size() <= column) {
        cells.add(NullValue.NULL);
      }
      cells.set(column, value);
    } else if (mark == Mark.MISSING) {
      missing.set(column);
    }
    boolean unseen =
        value instanceof TextValue text
            && (keepsSpaces ? text.text().isEmpty() : isSpaces(text.text()));
    spaces |= unseen && !value.equals(TextValue.EMPTY);
    if (value != NullValue.NULL && (mark == Mark.HEADER || !unseen)) {
      start = Math.min(start, column);
      end = Math.max(end, column + 1);
    }
    if (mark != Mark.NONE && (mark != Mark.HEADER || value != NullValue.NULL)) {
      marks.add(mark);
    }
  }

  private static boolean isSpaces(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (!Character.isWhitespace(text.charAt(i)) && text.charAt(i) != '\u00A0') {
        return false;
      }
    }
    return true;
  }

  /** The same cells under another number, for a format that stores equal rows once. */
  public SheetRow repeatedAt(int otherNumber) {
    SheetRow copy = new SheetRow(otherNumber, hidden, keepsSpaces);
    for (int column = 0; column < cells.size(); column++) {
      copy.set(column, cells.get(column), Mark.NONE);
    }
    faults.forEach((column, fault) -> copy.faults.put(column, new DataException(fault.reason())));
    return copy;
  }

  /** The cells of these columns as text to be judged, and any beyond them that have values. */
  SampleRow asText(int left, int width, Set<SampleRow.Trait> traits) {
    int from = Math.min(left, start);
    return new SampleRow(
        number,
        IntStream.range(from, Math.max(from + width, end)).mapToObj(this::text).toList(),
        traits);
  }

  boolean isHidden() {
    return hidden;
  }

  /** Whether a cell holds nothing but spaces. */
  boolean hasSpaces() {
    return spaces;
  }

  /** Notes a cell that cannot be read. It matters only if the row is a record. */
  void refuse(int column, DataException fault) {
    faults.put(column, fault);
    set(column, TextValue.of("?"), Mark.NONE);
  }

  Map.@Nullable Entry<Integer, DataException> firstFault() {
    return faults.firstEntry();
  }

  public int number() {
    return number;
  }

  public Value cell(int column) {
    return column < cells.size() ? cells.get(column) : NullValue.NULL;
  }

  String text(int column) {
    return cell(column) instanceof Scalar scalar ? scalar.text() : "";
  }

  /** The columns whose cells are not empty. */
  IntStream filled() {
    return IntStream.range(Math.min(start, end), end).filter(column -> !text(column).isEmpty());
  }

  boolean holdsOnlyText() {
    return filled().allMatch(column -> cell(column) instanceof TextValue);
  }

  boolean lacks(int column) {
    return missing.get(column) && cell(column) == NullValue.NULL;
  }

  /** The first column with a value. */
  int start() {
    return start;
  }

  /** The column after the last with a value. */
  int end() {
    return end;
  }

  boolean has(Mark mark) {
    return marks.contains(mark);
  }

  public boolean isBlank() {
    return end == 0 && !has(Mark.BLANK) && !has(Mark.MISSING);
  }
}
