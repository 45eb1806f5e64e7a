package crossdock.format.sheet;

import static java.nio.charset.StandardCharsets.UTF_8;

import crossdock.format.document.RecordGauge;
import crossdock.format.typed.Channel;
import crossdock.record.Scratch;
import crossdock.record.TextValue;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The texts that cells refer to by number. The first are kept in memory, and they are the common
 * ones, since texts are numbered as they are met. The rest lie in scratch files.
 */
public final class SharedTexts {
  private static final long MOST_IN_MEMORY = 16L << 20;
  private static final int SIZE_OF_AN_ENTRY = 64;

  private final List<TextValue> first = new ArrayList<>();
  private @Nullable Overflow overflow;
  private long count;

  /** The texts end to end, and where each starts, followed by where the last ends. */
  private record Overflow(Path texts, Path starts) {}

  /** Takes texts until the source gives null. */
  public void readAll(Supplier<@Nullable String> source, Scratch scratch) throws IOException {
    for (long size = 0; size < MOST_IN_MEMORY; count++) {
      String text = source.get();
      if (text == null) {
        return;
      }
      first.add(TextValue.of(text));
      size += SIZE_OF_AN_ENTRY + 2L * text.length();
    }
    overflow = new Overflow(scratch.newFile(), scratch.newFile());
    try (OutputStream texts = new BufferedOutputStream(Files.newOutputStream(overflow.texts()));
        DataOutputStream starts =
            new DataOutputStream(
                new BufferedOutputStream(Files.newOutputStream(overflow.starts())))) {
      long end = 0;
      starts.writeLong(end);
      for (String text = source.get(); text != null; text = source.get()) {
        count++;
        RecordGauge.checkWhole(text);
        byte[] bytes = text.getBytes(UTF_8);
        texts.write(bytes);
        end += bytes.length;
        starts.writeLong(end);
      }
    }
  }

  /** Looks texts up for one pass. */
  public final class Lookup implements Closeable {
    private final List<SeekableByteChannel> files = new ArrayList<>();

    /** Null if there is no such text. */
    public @Nullable TextValue get(int index) throws IOException {
      if (index >= 0 && index < first.size()) {
        return first.get(index);
      }
      if (index < 0 || index >= count || overflow == null) {
        return null;
      }
      if (files.isEmpty()) {
        files.add(Files.newByteChannel(overflow.starts()));
        files.add(Files.newByteChannel(overflow.texts()));
      }
      ByteBuffer span =
          ByteBuffer.wrap(
              Channel.read(
                  files.get(0), (long) (index - first.size()) * Long.BYTES, 2 * Long.BYTES));
      long start = span.getLong();
      return TextValue.of(
          new String(Channel.read(files.get(1), start, (int) (span.getLong() - start)), UTF_8));
    }

    @Override
    public void close() throws IOException {
      for (SeekableByteChannel file : files) {
        file.close();
      }
    }
  }
}
