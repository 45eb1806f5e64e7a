package crossdock.format.csv;

import java.util.Arrays;

/** Where the cells of one row lie in a buffer, and how each was written. */
final class CsvCells {
  static final int QUOTED = 1;
  static final int ESCAPED = 2;
  static final int SPACE_BEFORE = 4;

  /** Each cell's start and end, from the start of the row. */
  private int[] bounds = new int[2 * 16];

  private byte[] flags = new byte[16];
  private int rowStart;
  private int size;
  private int anyFlags;

  void startRow(int start) {
    if (anyFlags != 0) {
      Arrays.fill(flags, 0, size, (byte) 0);
    }
    rowStart = start;
    size = 0;
    anyFlags = 0;
  }

  void add(int start, int end, int cellFlags) {
    int cell = size++;
    if (cell == flags.length) {
      flags = Arrays.copyOf(flags, 2 * cell);
      bounds = Arrays.copyOf(bounds, 4 * cell);
    }
    bounds[2 * cell] = start - rowStart;
    bounds[2 * cell + 1] = end - rowStart;
    if (cellFlags != 0) {
      flags[cell] = (byte) cellFlags;
      anyFlags |= cellFlags;
    }
  }

  int size() {
    return size;
  }

  int start(int cell) {
    return rowStart + bounds[2 * cell];
  }

  int end(int cell) {
    return rowStart + bounds[2 * cell + 1];
  }

  boolean is(int cell, int flag) {
    return (flags[cell] & flag) != 0;
  }

  boolean anyIs(int flag) {
    return (anyFlags & flag) != 0;
  }

  /** Gives the starts and ends in the row of as many cells as there is room for. */
  void copyBounds(int[] target) {
    System.arraycopy(bounds, 0, target, 0, Math.min(2 * size, target.length));
  }
}
