package crossdock.format.typed;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import crossdock.format.Limits;
import crossdock.format.Limits.Limit;
import crossdock.record.DataException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.zip.GZIPInputStream;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.lz4.BlockLZ4CompressorInputStream;
import org.brotli.dec.BrotliInputStream;
import org.tukaani.xz.XZInputStream;
import org.xerial.snappy.Snappy;

/**
 * Decompresses the blocks inside a file, for one pass over it. A block is held in memory, so beside
 * the limit on all unpacked bytes, one that is too large for the heap is refused.
 */
public final class Unpacker {
  private static final int LARGEST_ARRAY = Integer.MAX_VALUE - 16;
  private static final int XZ_KILOBYTES = 80 * 1024;

  /** Snappy spends at least three bytes on 64. */
  private static final int BEST_SNAPPY_RATIO = 22;

  private final Limits limits;
  private final int largestBlock =
      (int) Math.min(LARGEST_ARRAY, Runtime.getRuntime().maxMemory() / 5);
  private long unpacked;

  /** How a block is compressed. */
  public enum Codec {
    NONE,
    DEFLATE,
    GZIP,
    SNAPPY,
    ZSTD,
    BZIP2,
    XZ,
    LZ4,
    BROTLI
  }

  public Unpacker(Limits limits) {
    this.limits = limits;
  }

  /** Refuses a size that cannot be held at once. */
  public int admit(long size) {
    if (size > largestBlock) {
      throw tooLarge();
    }
    return (int) size;
  }

  /** The refusal of blocks that do not fit into the heap. */
  public static DataException tooLarge() {
    return new DataException("its blocks are too large for the memory at hand")
        .advise("have it written in smaller blocks, or raise -Xmx in JAVA_OPTS");
  }

  /** The content of some of these bytes. Throws an {@link IOException} only if they are damaged. */
  public byte[] unpack(Codec codec, byte[] bytes, int start, int length) throws IOException {
    int room = (int) Math.min(largestBlock, limits.of(Limit.UNPACKED_SIZE) - unpacked);
    byte[] content;
    try {
      content =
          switch (codec) {
            case NONE ->
                length == bytes.length ? bytes : Arrays.copyOfRange(bytes, start, start + length);
            case SNAPPY -> unsnap(bytes, start, length);
            default -> drain(codec, new ByteArrayInputStream(bytes, start, length), room + 1);
          };
    } catch (IllegalArgumentException | IllegalStateException | IndexOutOfBoundsException e) {
      throw new IOException(e);
    }
    unpacked += content.length;
    limits.check(Limit.UNPACKED_SIZE, unpacked);
    admit(content.length);
    return content;
  }

  private byte[] unsnap(byte[] bytes, int start, int length) throws IOException {
    int size = Snappy.uncompressedLength(bytes, start, length);
    if (size < 0 || size / BEST_SNAPPY_RATIO > length) {
      throw new IOException("an impossible size");
    }
    limits.check(Limit.UNPACKED_SIZE, unpacked + size);
    byte[] content = new byte[admit(size)];
    Snappy.uncompress(bytes, start, length, content, 0);
    return content;
  }

  private static byte[] drain(Codec codec, InputStream packed, int most) throws IOException {
    Inflater inflater = new Inflater(true);
    try (InputStream in =
        switch (codec) {
          case DEFLATE -> new InflaterInputStream(packed, inflater, 8192);
          case GZIP -> new GZIPInputStream(packed, 8192);
          case ZSTD -> new ZstdInputStreamNoFinalizer(packed);
          case BZIP2 -> new BZip2CompressorInputStream(packed, true);
          case XZ -> new XZInputStream(packed, XZ_KILOBYTES);
          case LZ4 -> new BlockLZ4CompressorInputStream(packed);
          case BROTLI -> new BrotliInputStream(packed);
          case NONE, SNAPPY -> throw new AssertionError(codec);
        }) {
      return in.readNBytes(most);
    } finally {
      inflater.end();
    }
  }
}
