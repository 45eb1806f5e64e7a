package crossdock.format.parquet;

import java.util.Arrays;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.bytes.BytesUtils;

/** The repetition or definition levels of the page in hand. */
final class Levels {
  private final int width;
  private int[] levels = new int[16];
  private int count;

  Levels(int highest) {
    this.width = BytesUtils.getWidthFromMaxInt(highest);
  }

  void add(int level) {
    if (width > 0) {
      if (count == levels.length) {
        levels = Arrays.copyOf(levels, 2 * count);
      }
      levels[count++] = level;
    }
  }

  /** Gives the levels as a page holds them, and starts the next page. */
  BytesInput drain() {
    if (width == 0) {
      return BytesInput.empty();
    }
    byte[] encoded = RleBitPackedEncoder.encode(levels, count, width);
    count = 0;
    return BytesInput.concat(BytesInput.fromInt(encoded.length), BytesInput.from(encoded));
  }
}
