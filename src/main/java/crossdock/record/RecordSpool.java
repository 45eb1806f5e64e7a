package crossdock.record;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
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
  private final RecordEncoder latest = new RecordEncoder();
  private @Nullable Path file;
  private long count;

  public RecordSpool(Scratch scratch) {
    this.scratch = scratch;
  }

  public void add(DataRecord record) throws IOException {
    latest.add(record);
    count++;
    if (latest.size() > MOST_IN_MEMORY) {
      file = file == null ? scratch.newFile() : file;
      try (OutputStream out = Files.newOutputStream(file, StandardOpenOption.APPEND)) {
        latest.drainTo(out);
      }
    }
  }

  public long count() {
    return count;
  }

  /** The records, for as long as the scratch is open. None may be added after this. */
  public RecordSource records(Outline outline) {
    return RecordSource.of(outline, Reader::new);
  }

  private InputStream bytes() throws IOException {
    InputStream end = new ByteArrayInputStream(latest.waiting());
    return file == null ? end : new SequenceInputStream(Files.newInputStream(file), end);
  }

  private final class Reader extends ForwardingReader {
    private long left = count;

    Reader() throws IOException {
      super(new RecordDecoder(bytes()));
    }

    @Override
    public @Nullable DataRecord next() throws IOException {
      return left-- > 0 ? upstream().next() : null;
    }
  }
}
