package crossdock.format.xlsx;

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
final class Row {
  private final int number;
  private final List<Value> cells = new ArrayList<>();
  private final BitSet missing = new BitSet();
  private final Set<Mark> marks = EnumSet.noneOf(Mark.class);
  private final TreeMap<Integer, DataException> faults = new TreeMap<>();
  private int start = Integer.MAX_VALUE;
  private int end;

  Row(int number) {
    this.number = number;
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
    if (value != NullValue.NULL && (mark == Mark.HEADER || !value.equals(TextValue.EMPTY))) {
      start = Math.min(start, column);
      end = Math.max(end, column + 1);
    }
    if (mark != Mark.NONE && (mark != Mark.HEADER || value != NullValue.NULL)) {
      marks.add(mark);
    }
  }

  /** Notes a cell that cannot be read. It matters only if the row is a record. */
  void refuse(int column, DataException fault) {
    faults.put(column, fault);
    set(column, TextValue.of("?"), Mark.NONE);
  }

  Map.@Nullable Entry<Integer, DataException> firstFault() {
    return faults.firstEntry();
  }

  int number() {
    return number;
  }

  Value cell(int column) {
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

  boolean isBlank() {
    return end == 0 && !has(Mark.BLANK) && !has(Mark.MISSING);
  }
}
