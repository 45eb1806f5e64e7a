package crossdock.record;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;

/**
 * Collects records so that they can be read again: few in memory, many in a scratch file. It holds
 * no file open, so a thousand may be filled side by side. One thread may fill it.
 */
public final class RecordSpool {
  private static final int MOST_IN_MEMORY = 16 * 1024;

  private final Scratch scratch;
  private final RecordCodec codec = new RecordCodec();
  private final ByteArrayOutputStream latest = new ByteArrayOutputStream();
  private final DataOutputStream out = new DataOutputStream(latest);
  private @Nullable Path file;
  private long count;

  public RecordSpool(Scratch scratch) {
    this.scratch = scratch;
  }

  public void add(DataRecord record) throws IOException {
    codec.write(record, out);
    count++;
    if (latest.size() > MOST_IN_MEMORY) {
      file = file == null ? scratch.newFile() : file;
      Files.write(file, latest.toByteArray(), StandardOpenOption.APPEND);
      latest.reset();
    }
  }

  public long count() {
    return count;
  }

  /** The records, for as long as the scratch is open. None may be added after this. */
  public RecordSource records(Outline outline) {
    return RecordSource.of(outline, Reader::new);
  }

  private final class Reader implements RecordReader {
    private final RecordCodec decoder = new RecordCodec();
    private final DataInputStream in;
    private long left = count;

    Reader() throws IOException {
      InputStream end = new ByteArrayInputStream(latest.toByteArray());
      in =
          new DataInputStream(
              file == null
                  ? end
                  : new BufferedInputStream(
                      new SequenceInputStream(Files.newInputStream(file), end)));
    }

    @Override
    public @Nullable DataRecord next() throws IOException {
      return left-- > 0 ? decoder.read(in) : null;
    }

    @Override
    public void close() throws IOException {
      in.close();
    }
  }
}
