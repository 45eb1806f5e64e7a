package crossdock.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import crossdock.record.DataException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The wrappers that an input is taken out of, told by its first bytes. */
enum Packing {
  GZIP("\\x1F\\x8B"),
  ZIP("PK(?:\\x03\\x04|\\x05\\x06)"),
  BZIP2("BZh[1-9](?:1AY&SY|\\x17rE8P\\x90)"),
  XZ("\\xFD7zXZ\\x00"),
  ZSTD("\\(\\xB5/\\xFD|[P-_]\\*M\\x18"),
  TAR("(?s).{257}ustar(?:\\x00|  \\x00)");

  private static final int BYTES_EXAMINED = 265;

  private final Pattern signature;

  Packing(String signature) {
    this.signature = Pattern.compile(signature);
  }

  static Optional<Packing> of(Sample sample) {
    ByteBuffer start = sample.bytes().slice(0, Math.min(BYTES_EXAMINED, sample.bytes().limit()));
    CharSequence bytes = ISO_8859_1.decode(start);
    for (Packing packing : values()) {
      if (packing.signature.matcher(bytes).lookingAt()) {
        return Optional.of(packing);
      }
    }
    return Optional.empty();
  }

  /** Whether it holds named files, rather than one stream of bytes. */
  boolean isArchive() {
    return this == ZIP || this == TAR;
  }

  DataException damaged(@Nullable Exception cause) {
    return new DataException("its " + Option.spell(this) + " data is damaged or cut off", cause)
        .advise("send it again");
  }

  /** A step of reading packed bytes. */
  interface Read<T> {
    T take() throws IOException;
  }

  /** A failure to read is the input's fault, unlike a failure to write the spool. */
  <T> T reading(Read<T> step) {
    try {
      return step.take();
    } catch (IOException | IllegalArgumentException | IndexOutOfBoundsException e) {
      throw damaged(e);
    }
  }
}
