package crossdock.format.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import crossdock.format.Limits;
import crossdock.format.typed.Channel;
import crossdock.format.typed.Unpacker;
import crossdock.record.DataException;
import crossdock.record.Position;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.SeekableByteChannel;
import java.util.List;
import org.apache.parquet.VersionParser;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.KeyValue;
import org.apache.parquet.format.Util;
import org.jspecify.annotations.Nullable;

/**
 * The end of a file, which says what it holds and where.
 *
 * @param start the offset of the footer, before which all pages lie
 */
record Footer(FileMetaData content, long start) {
  static final String MAGIC = "PAR1";

  private static final int TAIL = 8;

  static Footer read(SeekableByteChannel file, Limits limits) throws IOException {
    long size = file.size();
    String head = new String(Channel.read(file, 0, (int) Math.min(size, MAGIC.length())), UTF_8);
    if (head.equals("PARE")) {
      throw encrypted();
    }
    if (!head.equals(MAGIC)) {
      throw new DataException(size == 0 ? "the file is empty" : "this is not a Parquet file")
          .at(new Position.InBytes(0, 0))
          .advise("send it again, or name its real format with --from");
    }
    byte[] tail =
        size < MAGIC.length() + TAIL ? new byte[TAIL] : Channel.read(file, size - TAIL, TAIL);
    if (!new String(tail, Integer.BYTES, MAGIC.length(), UTF_8).equals(MAGIC)) {
      throw fault("the file ends without its footer, so it looks cut off", size);
    }
    int length = ByteBuffer.wrap(tail).order(ByteOrder.LITTLE_ENDIAN).getInt();
    long start = size - TAIL - length;
    if (length <= 0 || start < MAGIC.length()) {
      throw damaged(size - TAIL);
    }
    byte[] bytes = Channel.read(file, start, new Unpacker(limits).admit(length));
    FileMetaData content;
    try {
      content = Util.readFileMetaData(new ByteArrayInputStream(bytes), length);
    } catch (IOException | RuntimeException | StackOverflowError e) {
      throw damaged(start);
    }
    if (content.isSetEncryption_algorithm()) {
      throw encrypted();
    }
    if (content.getSchema().isEmpty()) {
      throw damaged(start);
    }
    return new Footer(content, start);
  }

  @Nullable String metadata(String key) {
    List<KeyValue> pairs = requireNonNullElse(content.getKey_value_metadata(), List.of());
    return pairs.stream()
        .filter(pair -> key.equals(pair.getKey()))
        .findFirst()
        .map(KeyValue::getValue)
        .orElse(null);
  }

  /** The program that wrote the file, whose known faults the decoders make up for. */
  VersionParser.@Nullable ParsedVersion writer() {
    try {
      return content.isSetCreated_by() ? VersionParser.parse(content.getCreated_by()) : null;
    } catch (VersionParser.VersionParseException | RuntimeException e) {
      return null;
    }
  }

  DataException damaged() {
    return damaged(start);
  }

  private static DataException damaged(long offset) {
    return fault("the footer is damaged", offset);
  }

  static DataException fault(String reason, long offset) {
    return new DataException(reason)
        .at(new Position.InBytes(offset, offset))
        .advise("send it again");
  }

  private static DataException encrypted() {
    return new DataException("the Parquet file is encrypted")
        .advise("have it written without encryption");
  }
}
