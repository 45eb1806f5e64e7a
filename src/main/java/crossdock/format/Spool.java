package crossdock.format;

import crossdock.record.Scratch;
import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Collects bytes so that they can be read again: few in memory, many in a scratch file. */
public final class Spool extends OutputStream implements Rewindable {
  private static final int MOST_IN_MEMORY = 256 * 1024;

  private final Scratch scratch;
  private final ByteArrayOutputStream memory = new ByteArrayOutputStream();
  private OutputStream out = memory;
  private @Nullable Path file;

  public Spool(Scratch scratch) {
    this.scratch = scratch;
  }

  /** Reads the rest of a stream, which stays open, into a spool. */
  public static ByteSource copyOf(InputStream in, Scratch scratch) throws IOException {
    try (Spool spool = new Spool(scratch)) {
      in.transferTo(spool);
      return spool.finish();
    }
  }

  @Override
  public void write(int b) throws IOException {
    makeRoom(1);
    out.write(b);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    makeRoom(length);
    out.write(bytes, offset, length);
  }

  private void makeRoom(int length) throws IOException {
    if (file == null && memory.size() + (long) length > MOST_IN_MEMORY) {
      file = scratch.newFile();
      out = new BufferedOutputStream(Files.newOutputStream(file), 64 * 1024);
      memory.writeTo(out);
    }
  }

  @Override
  public void rewind() throws IOException {
    out.close();
    if (file != null) {
      Files.delete(file);
    }
    file = null;
    out = memory;
    memory.reset();
  }

  /** Ends the writing, and gives all that was written. */
  public ByteSource finish() throws IOException {
    close();
    return file == null ? ByteSource.of(memory.toByteArray()) : ByteSource.of(file);
  }

  @Override
  public void close() throws IOException {
    out.close();
  }
}
