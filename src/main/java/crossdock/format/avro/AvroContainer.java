package crossdock.format.avro;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import crossdock.format.Reading;
import crossdock.format.typed.Unpacker;
import crossdock.format.typed.Unpacker.Codec;
import crossdock.record.DataException;
import crossdock.record.Messages;
import crossdock.record.Position;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/** One pass over a container file: its metadata, and then its blocks. */
final class AvroContainer implements Closeable {
  private static final byte[] MAGIC = {'O', 'b', 'j', 1};
  private static final int MARKER_SIZE = 16;
  private static final int MOST_METADATA = 10_000;

  /** Records of no bytes are legal, so only their number can tell a damaged count. */
  private static final int MOST_EMPTY_RECORDS = 1 << 20;

  private static final Map<String, Codec> CODECS =
      Map.of(
          "null",
          Codec.NONE,
          "deflate",
          Codec.DEFLATE,
          "snappy",
          Codec.SNAPPY,
          "zstandard",
          Codec.ZSTD,
          "bzip2",
          Codec.BZIP2,
          "xz",
          Codec.XZ);

  private final InputStream in;
  private final long size;
  private final Unpacker unpacker;
  private final Map<String, byte[]> metadata = new HashMap<>();
  private byte[] marker = new byte[0];
  private Codec codec = Codec.NONE;
  private long offset;

  /** Where the header or block in hand starts. */
  private long start;

  /** The records of one block, decompressed. */
  record Block(long count, ByteBuffer content) {}

  private AvroContainer(Reading reading) throws IOException {
    this.size = reading.input().bytes().size();
    this.unpacker = new Unpacker(reading.limits());
    this.in = new BufferedInputStream(reading.input().bytes().open(), 64 * 1024);
  }

  static AvroContainer open(Reading reading) throws IOException {
    AvroContainer container = new AvroContainer(reading);
    try {
      container.readHeader();
      return container;
    } catch (IOException | RuntimeException e) {
      container.close();
      throw e;
    }
  }

  private void readHeader() throws IOException {
    if (size < MAGIC.length || !Arrays.equals(bytes(MAGIC.length), MAGIC)) {
      throw new DataException(
              size == 0 ? "the file is empty" : "this is not an Avro container file")
          .at(new Position.InBytes(0, 0))
          .advise("send it again, or name its real format with --from");
    }
    for (long count = number(); count != 0; count = number()) {
      if (count < 0) {
        number();
      }
      for (long i = Math.abs(count); i > 0; i--) {
        metadata.put(new String(bytes(number()), UTF_8), bytes(number()));
        if (metadata.size() > MOST_METADATA) {
          throw damaged();
        }
      }
    }
    marker = bytes(MARKER_SIZE);
    String name = requireNonNullElse(metadata("avro.codec"), "null");
    Codec known = CODECS.get(name);
    if (known == null) {
      throw new DataException("its codec " + Messages.quote(name) + " is not known")
          .advise("have it written with deflate, snappy, zstandard, bzip2 or xz");
    }
    codec = known;
  }

  @Nullable String metadata(String key) {
    byte[] value = metadata.get(key);
    return value == null ? null : new String(value, UTF_8);
  }

  /** The next block, or null after the last. */
  @Nullable Block next() throws IOException {
    if (offset == size) {
      return null;
    }
    start = offset;
    long count = number();
    byte[] packed = bytes(number());
    if (!Arrays.equals(bytes(MARKER_SIZE), marker)) {
      throw damaged();
    }
    byte[] content = unpack(packed);
    if (count < 0 || count > Math.max(content.length, MOST_EMPTY_RECORDS)) {
      throw damaged();
    }
    return new Block(count, ByteBuffer.wrap(content));
  }

  private byte[] unpack(byte[] packed) {
    int length = codec == Codec.SNAPPY ? packed.length - Integer.BYTES : packed.length;
    if (length < 0) {
      throw damaged();
    }
    byte[] content;
    try {
      content = unpacker.unpack(codec, packed, 0, length);
    } catch (IOException e) {
      throw damaged();
    } catch (DataException e) {
      throw e.at(place());
    }
    if (codec == Codec.SNAPPY) {
      CRC32 sum = new CRC32();
      sum.update(content);
      if ((int) sum.getValue() != ByteBuffer.wrap(packed).getInt(length)) {
        throw damaged();
      }
    }
    return content;
  }

  private long number() throws IOException {
    long bits = 0;
    for (int shift = 0; shift < Long.SIZE; shift += 7) {
      byte next = bytes(1)[0];
      bits |= (next & 0x7FL) << shift;
      if (next >= 0) {
        return (bits >>> 1) ^ -(bits & 1);
      }
    }
    throw damaged();
  }

  private byte[] bytes(long length) throws IOException {
    if (length < 0) {
      throw damaged();
    }
    if (length > size - offset) {
      throw fault("runs past the end of the file, which looks cut off");
    }
    offset += length;
    return in.readNBytes(unpacker.admit(length));
  }

  /** The refusal of the header or block in hand. */
  DataException damaged() {
    return fault("is damaged");
  }

  private DataException fault(String what) {
    return new DataException((start == 0 ? "the header " : "the block that starts here ") + what)
        .at(place())
        .advise("send it again");
  }

  private Position place() {
    return new Position.InBytes(start, start);
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
