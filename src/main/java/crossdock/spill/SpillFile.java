package crossdock.spill;

import static java.util.Objects.requireNonNull;

import crossdock.record.Scratch;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;

/**
 * Byte arrays, one after another. The latest are in memory and the rest in a scratch file, which is
 * made only if it is needed and is not held open. One thread may append; after that, any number may
 * read.
 */
final class SpillFile {
  private final Scratch scratch;
  private final int mostInMemory;
  private ByteBuffer latest = ByteBuffer.allocate(0);
  private @Nullable Path file;
  private long written;

  SpillFile(Scratch scratch, int mostInMemory) {
    this.scratch = scratch;
    this.mostInMemory = mostInMemory;
  }

  /** The offset at which the next entry will start. */
  long length() {
    return written + latest.position();
  }

  void append(byte[] entry) throws IOException {
    int needed = Integer.BYTES + entry.length;
    if (latest.remaining() < needed) {
      int capacity = Math.max(latest.position() + needed, 2 * latest.capacity());
      latest = ByteBuffer.allocate(capacity).put(latest.flip());
    }
    latest.putInt(entry.length).put(entry);
    if (latest.position() > mostInMemory) {
      file = file == null ? scratch.newFile() : file;
      try (OutputStream out = Files.newOutputStream(file, StandardOpenOption.APPEND)) {
        out.write(latest.array(), 0, latest.position());
      }
      written += latest.position();
      latest = latest.capacity() > 4 * mostInMemory ? ByteBuffer.allocate(0) : latest.clear();
    }
  }

  /** Frees the disk before the scratch is closed. Nothing may be read after this. */
  void delete() throws IOException {
    if (file != null) {
      Files.deleteIfExists(file);
    }
  }

  Access open() throws IOException {
    return new Access(file == null ? null : new RandomAccessFile(file.toFile(), "r"));
  }

  /** One open file for any number of cursors. One thread may use it. */
  final class Access implements Closeable {
    private final @Nullable RandomAccessFile in;

    private Access(@Nullable RandomAccessFile in) {
      this.in = in;
    }

    /** Reads the entries between two offsets, so many bytes at a time. */
    Cursor cursor(long start, long end, int bufferSize) {
      return new Cursor(this, start, end, (int) Math.min(bufferSize, end - start));
    }

    private void read(long offset, byte[] target, int at, int count) throws IOException {
      int fromFile = (int) Math.max(0, Math.min(count, written - offset));
      if (fromFile > 0) {
        requireNonNull(in).seek(offset);
        in.readFully(target, at, fromFile);
      }
      if (fromFile < count) {
        latest.get((int) (offset + fromFile - written), target, at + fromFile, count - fromFile);
      }
    }

    @Override
    public void close() throws IOException {
      if (in != null) {
        in.close();
      }
    }
  }

  /** A place among the entries. */
  static final class Cursor {
    private final Access access;
    private final ByteBuffer buffer;
    private final long end;
    private long unread;

    private Cursor(Access access, long start, long end, int bufferSize) {
      this.access = access;
      this.buffer = ByteBuffer.allocate(bufferSize).limit(0);
      this.unread = start;
      this.end = end;
    }

    boolean hasNext() {
      return buffer.hasRemaining() || unread < end;
    }

    byte[] next() throws IOException {
      if (buffer.remaining() < Integer.BYTES) {
        buffer.compact();
        int count = (int) Math.min(buffer.remaining(), end - unread);
        access.read(unread, buffer.array(), buffer.position(), count);
        unread += count;
        buffer.limit(buffer.position() + count).position(0);
      }
      byte[] entry = new byte[buffer.getInt()];
      int buffered = Math.min(entry.length, buffer.remaining());
      buffer.get(entry, 0, buffered);
      if (buffered < entry.length) {
        access.read(unread, entry, buffered, entry.length - buffered);
        unread += entry.length - buffered;
      }
      return entry;
    }
  }
}
