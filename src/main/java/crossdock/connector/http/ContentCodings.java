package crossdock.connector.http;

import crossdock.format.BackgroundTask;
import crossdock.format.ByteSource;
import crossdock.format.Compression;
import crossdock.format.Limits;
import crossdock.format.Option;
import crossdock.format.Spool;
import crossdock.record.DataException;
import crossdock.record.Messages;
import crossdock.record.Scratch;
import io.vertx.core.http.HttpServerRequest;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.commons.compress.compressors.deflate.DeflateCompressorInputStream;
import org.apache.commons.compress.compressors.deflate.DeflateParameters;

/** Undoes a request's {@code Content-Encoding}, within the limit on unpacked size. */
final class ContentCodings {
  private static final String DEFLATE = "deflate";
  private static final List<String> SUPPORTED = List.of("gzip", DEFLATE, "zstd", "bzip2", "xz");
  private static final int MOST_CODINGS = 3;

  /** The last to be applied comes first. */
  private final List<String> codings = new ArrayList<>();

  /** Throws a {@link Problem} for a coding that is not supported. */
  ContentCodings(HttpServerRequest request) {
    for (String name :
        String.join(",", request.headers().getAll("Content-Encoding")).split(",", -1)) {
      String coding = name.strip().toLowerCase(Locale.ROOT).replaceFirst("^x-", "");
      if (SUPPORTED.contains(coding)) {
        codings.add(0, coding);
      } else if (!coding.isEmpty() && !coding.equals("identity")) {
        throw unsupported(
            "the Content-Encoding "
                + Messages.quote(name.strip())
                + " is not supported (use gzip or deflate)");
      }
    }
    if (codings.size() > MOST_CODINGS) {
      throw unsupported("the Content-Encoding lists more than " + MOST_CODINGS + " codings");
    }
    if (!codings.isEmpty() && Upload.isForm(request)) {
      throw unsupported("a form cannot have a Content-Encoding (compress the file in it)");
    }
  }

  private static Problem unsupported(String detail) {
    return new Problem(415, detail).withHeader("Accept-Encoding", String.join(", ", SUPPORTED));
  }

  /** The body as it was before its codings. One whose name says that it is packed stays so. */
  ByteSource decode(ByteSource body, String name, Scratch scratch, Limits limits)
      throws IOException {
    if (codings.equals(List.of(Option.spell(Compression.of(name))))) {
      return body;
    }
    ByteSource decoded = body;
    for (String coding : codings) {
      decoded = decoded.size() == 0 ? decoded : undo(coding, decoded, scratch, limits);
    }
    return decoded;
  }

  private static ByteSource undo(String coding, ByteSource body, Scratch scratch, Limits limits)
      throws IOException {
    try (InputStream packed = new BufferedInputStream(body.open());
        InputStream content = reading(coding, () -> open(coding, packed));
        Spool spool = new Spool(scratch)) {
      byte[] block = new byte[64 * 1024];
      long size = 0;
      for (int count; (count = reading(coding, () -> content.read(block))) >= 0; ) {
        size += count;
        limits.check(Limits.Limit.UNPACKED_SIZE, size);
        spool.write(block, 0, count);
      }
      return spool.finish();
    }
  }

  /** The RFC's deflate has a zlib header, which many clients leave out. */
  private static InputStream open(String coding, InputStream packed) throws IOException {
    if (!coding.equals(DEFLATE)) {
      return Compression.valueOf(coding.toUpperCase(Locale.ROOT)).unpack(packed);
    }
    packed.mark(2);
    int header = packed.read() << 8 | packed.read();
    packed.reset();
    DeflateParameters parameters = new DeflateParameters();
    // Method 8, no preset dictionary, and a checksum that makes it a multiple of 31.
    parameters.setWithZlibHeader((header & 0x0F20) == 0x0800 && header % 31 == 0);
    return new DeflateCompressorInputStream(packed, parameters);
  }

  /** A failure to read is the request's fault, unlike a failure to write the spool. */
  private static <T> T reading(String coding, BackgroundTask.Work<T> step) {
    try {
      return step.run();
    } catch (IOException | RuntimeException e) {
      throw new DataException("the body's " + coding + " data is damaged or cut off", e)
          .advise("send it again");
    }
  }
}
