package crossdock.format.parquet;

import com.github.luben.zstd.Zstd;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.zip.CRC32;
import java.util.zip.GZIPOutputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.Util;
import org.xerial.snappy.Snappy;

/** A page that is ready for the file: its header, and its compressed content. */
final class EncodedPage {
  private final ByteArrayOutputStream head = new ByteArrayOutputStream();
  private final byte[] packed;
  private final int plainLength;

  /** The values of a page, without their levels. */
  record Values(BytesInput bytes, Encoding encoding) {}

  /** Completes the header with the sizes and a checksum. */
  EncodedPage(PageHeader header, byte[] plain, ParquetFormat.Codec codec) throws IOException {
    this.packed = pack(plain, codec);
    this.plainLength = plain.length;
    CRC32 sum = new CRC32();
    sum.update(packed);
    header
        .setUncompressed_page_size(plain.length)
        .setCompressed_page_size(packed.length)
        .setCrc((int) sum.getValue());
    Util.writePageHeader(header, head);
  }

  /** A copy, since an encoder uses its buffers again. */
  static byte[] bytesOf(BytesInput content) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream((int) content.size());
    content.writeAllTo(bytes);
    return bytes.toByteArray();
  }

  private static byte[] pack(byte[] plain, ParquetFormat.Codec codec) throws IOException {
    return switch (codec) {
      case NONE -> plain;
      case SNAPPY -> Snappy.compress(plain);
      case ZSTD -> Zstd.compress(plain);
      case GZIP -> {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream gzip = new GZIPOutputStream(packed)) {
          gzip.write(plain);
        }
        yield packed.toByteArray();
      }
    };
  }

  long size() {
    return (long) head.size() + packed.length;
  }

  long plainSize() {
    return (long) head.size() + plainLength;
  }

  void writeTo(OutputStream out) throws IOException {
    head.writeTo(out);
    out.write(packed);
  }
}
