package crossdock.format.layout;

import crossdock.record.Value;

/** How one field's value is stored. Its faults do not name the field. */
interface Coding {
  /** The number of units that it takes. */
  int size();

  /** The value at a place. It may be text that the schema has yet to give its type. */
  Value read(int[] row, int start);

  void write(Value value, int[] row, int start);

  /** Whether a value always reaches its last unit, so that trimming a line cannot shorten it. */
  default boolean isFlushRight() {
    return false;
  }
}
