package crossdock.spill;

import crossdock.record.Scratch;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.LongBuffer;
import java.nio.channels.FileChannel;
import org.jspecify.annotations.Nullable;

/** The table of a {@link KeyIndex}: a hash and an offset in each slot, all zero at first. */
final class KeySlots implements Closeable {
  private static final int MOST_BITS_IN_HEAP = 17;
  private static final int SEGMENT_BITS = 26;
  private static final int SLOT_BYTES = 2 * Long.BYTES;

  private final int bits;
  private final @Nullable FileChannel file;
  private LongBuffer[] segments;

  KeySlots(int bits) {
    this.bits = bits;
    this.file = null;
    this.segments = new LongBuffer[] {LongBuffer.allocate(2 << bits)};
  }

  private KeySlots(int bits, FileChannel file) throws IOException {
    this.bits = bits;
    this.file = file;
    // Written out first: a full disk is then an IOException, not a fault on touching the mapping.
    long length = (long) SLOT_BYTES << bits;
    ByteBuffer zeros = ByteBuffer.allocate(1 << 18);
    while (file.position() < length) {
      file.write(zeros.clear());
    }
    long segmentLength = Math.min(length, (long) SLOT_BYTES << SEGMENT_BITS);
    segments = new LongBuffer[(int) (length / segmentLength)];
    for (int i = 0; i < segments.length; i++) {
      segments[i] =
          file.map(FileChannel.MapMode.READ_WRITE, i * segmentLength, segmentLength)
              .order(ByteOrder.nativeOrder())
              .asLongBuffer();
    }
  }

  /** An empty table with more slots. */
  KeySlots larger(Scratch scratch) throws IOException {
    if (bits < MOST_BITS_IN_HEAP) {
      return new KeySlots(bits + 1);
    }
    FileChannel channel = KeyLog.newChannel(scratch);
    try {
      return new KeySlots(bits + 2, channel);
    } catch (IOException e) {
      channel.close();
      throw e;
    }
  }

  long count() {
    return 1L << bits;
  }

  /** By the top bits, so that moving to a larger table writes it from start to end. */
  long home(long hash) {
    return hash >>> (Long.SIZE - bits);
  }

  long after(long slot) {
    return (slot + 1) & (count() - 1);
  }

  long hash(long slot) {
    return segment(slot).get(index(slot));
  }

  long offset(long slot) {
    return segment(slot).get(index(slot) + 1);
  }

  void put(long slot, long hash, long offset) {
    segment(slot).put(index(slot), hash).put(index(slot) + 1, offset);
  }

  private LongBuffer segment(long slot) {
    return segments[(int) (slot >>> SEGMENT_BITS)];
  }

  private static int index(long slot) {
    return (int) (slot & ((1 << SEGMENT_BITS) - 1)) * 2;
  }

  @Override
  public void close() throws IOException {
    segments = new LongBuffer[0];
    if (file != null && file.isOpen()) {
      try (file) {
        // A mapping lasts until it is collected. Cutting the file frees the disk now, where the
        // system allows that.
        if (File.separatorChar == '/') {
          file.truncate(0);
        }
      }
    }
  }
}
