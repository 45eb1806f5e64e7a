package crossdock.format.csv;

import crossdock.record.Marks;
import java.util.Arrays;

/**
 * Where the marks of a buffer are, a bit for each byte. Finding them all at once spares a wrongly
 * guessed branch at the end of each cell.
 */
final class MarkMap {
  private final Marks marks;
  private long[] maps = {1};

  MarkMap(Marks marks) {
    this.marks = marks;
  }

  /** Maps the bytes up to {@code limit}, which counts as a mark too. */
  void cover(byte[] bytes, int limit) {
    int whole = limit / Long.SIZE;
    if (maps.length <= whole) {
      maps = new long[whole + 1];
    }
    for (int i = 0; i < whole; i++) {
      maps[i] = marks.map(bytes, i * Long.SIZE);
    }
    byte[] rest = Arrays.copyOf(Arrays.copyOfRange(bytes, whole * Long.SIZE, limit), Long.SIZE);
    maps[whole] = marks.map(rest, 0);
  }

  /** The first mark from an index on, which is at most the limit. */
  int next(int from) {
    int index = from >>> 6;
    long rest = maps[index] & (-1L << from);
    while (rest == 0) {
      rest = maps[++index];
    }
    return (index << 6) + Long.numberOfTrailingZeros(rest);
  }
}
