package crossdock.spill;

import crossdock.record.Scratch;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;

/** The keys of a {@link KeyIndex}, one after another. Only the latest are in memory. */
final class KeyLog implements Closeable {
  private static final int HEAD_BYTES = Long.BYTES + Integer.BYTES;
  private static final int MOST_IN_MEMORY = 1 << 20;

  private final Scratch scratch;
  private ByteBuffer latest = ByteBuffer.allocate(1 << 10);
  private @Nullable FileChannel file;
  private long written;

  KeyLog(Scratch scratch) {
    this.scratch = scratch;
  }

  static FileChannel newChannel(Scratch scratch) throws IOException {
    return FileChannel.open(
        scratch.newFile(),
        StandardOpenOption.READ,
        StandardOpenOption.WRITE,
        StandardOpenOption.DELETE_ON_CLOSE);
  }

  /** Returns the entry's offset. */
  long append(String key, long number) throws IOException {
    int length = HEAD_BYTES + Character.BYTES * key.length();
    if (latest.remaining() < length) {
      makeRoom(length);
    }
    long offset = written + latest.position();
    latest.putLong(number).putInt(key.length());
    for (int i = 0; i < key.length(); i++) {
      latest.putChar(key.charAt(i));
    }
    return offset;
  }

  private void makeRoom(int length) throws IOException {
    if (latest.capacity() >= MOST_IN_MEMORY) {
      file = file == null ? newChannel(scratch) : file;
      latest.flip();
      while (latest.hasRemaining()) {
        written += file.write(latest);
      }
      latest.clear();
    }
    if (latest.remaining() < length) {
      latest = ByteBuffer.allocate(2 * latest.capacity() + length).put(latest.flip());
    }
  }

  /** The number of the entry at an offset if its key is this one, or else absent. */
  long numberIfKey(long offset, String key) throws IOException {
    ByteBuffer entry;
    if (file == null || offset >= written) {
      entry = latest.duplicate().position((int) (offset - written));
    } else {
      long length = HEAD_BYTES + (long) Character.BYTES * key.length();
      entry = ByteBuffer.allocate((int) Math.min(length, written - offset));
      while (entry.hasRemaining()) {
        if (file.read(entry, offset + entry.position()) < 0) {
          throw new EOFException("a scratch file of keys was cut short");
        }
      }
      entry.flip();
    }
    long number = entry.getLong();
    boolean same = entry.getInt() == key.length();
    for (int i = 0; same && i < key.length(); i++) {
      same = entry.getChar() == key.charAt(i);
    }
    return same ? number : KeyIndex.ABSENT;
  }

  @Override
  public void close() throws IOException {
    if (file != null) {
      file.close();
    }
  }
}
