package crossdock.format;

import com.github.luben.zstd.ZstdInputStream;
import com.github.luben.zstd.ZstdOutputStream;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZInputStream;
import org.tukaani.xz.XZOutputStream;

/** The streams of bzip2, xz and zstd. They stand apart so that their libraries load only on use. */
final class Codecs {
  /** Enough for {@code xz -9}. A header may ask for gigabytes. */
  private static final int XZ_MEMORY_KIB = 128 * 1024;

  private Codecs() {}

  /** Streams that were joined end to end are read as one. */
  static InputStream unpacking(Packing packing, InputStream in) throws IOException {
    return switch (packing) {
      case BZIP2 -> new BZip2CompressorInputStream(in, true);
      case XZ -> new XZInputStream(in, XZ_MEMORY_KIB);
      case ZSTD -> new ZstdInputStream(in);
      default -> throw new IllegalArgumentException(packing.name());
    };
  }

  static OutputStream packing(Compression compression, OutputStream out) throws IOException {
    OutputStream buffered = new BufferedOutputStream(out);
    return switch (compression) {
      case BZIP2 -> new BZip2CompressorOutputStream(buffered);
      case XZ -> new XZOutputStream(buffered, new LZMA2Options(3));
      case ZSTD -> new ZstdOutputStream(buffered).setChecksum(true);
      default -> throw new IllegalArgumentException(compression.name());
    };
  }
}
