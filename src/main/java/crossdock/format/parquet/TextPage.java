package crossdock.format.parquet;

import crossdock.record.DataRecord;
import crossdock.record.TextValue;
import crossdock.record.Utf8Buffer;
import java.util.Arrays;
import java.util.function.Supplier;

/** The page in hand of a column of text, encoded plainly: each value after its length. */
final class TextPage {
  private final Utf8Buffer plain = new Utf8Buffer();
  private int[] ends = new int[16];
  private int count;

  void add(TextValue text) {
    plain.addCounted(text);
    endValue();
  }

  /** Adds a field of a record that holds only text. */
  void add(DataRecord row, int field) {
    plain.addCounted(row, field);
    endValue();
  }

  private void endValue() {
    if (count == ends.length) {
      ends = Arrays.copyOf(ends, 2 * count);
    }
    ends[count++] = plain.length();
  }

  int length() {
    return plain.length();
  }

  /** Starts the next page, and gives the work of encoding this one. */
  Supplier<EncodedPage.Values> end(TextEncoder encoder) {
    byte[] bytes = plain.drain();
    int[] taken = Arrays.copyOf(ends, count);
    count = 0;
    return () -> encoder.encode(bytes, taken);
  }
}
