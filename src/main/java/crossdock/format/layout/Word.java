package crossdock.format.layout;

/** Up to eight bytes that make one number. */
record Word(int size, boolean littleEndian) {
  long read(int[] row, int start) {
    long bits = 0;
    for (int i = 0; i < size; i++) {
      bits = (bits << Byte.SIZE) | row[start + (littleEndian ? size - 1 - i : i)];
    }
    return bits;
  }

  void write(long bits, int[] row, int start) {
    for (int i = 0; i < size; i++) {
      row[start + (littleEndian ? i : size - 1 - i)] = (int) (bits >>> (Byte.SIZE * i)) & 0xFF;
    }
  }
}
