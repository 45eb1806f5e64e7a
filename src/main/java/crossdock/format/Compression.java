package crossdock.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.LocalDateTime;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** The wrappers that an output can be packed in. */
public enum Compression {
  NONE("", ""),
  GZIP(".gz", "application/gzip"),
  ZIP(".zip", "application/zip"),
  BZIP2(".bz2", "application/x-bzip2"),
  XZ(".xz", "application/x-xz"),
  ZSTD(".zst", "application/zstd");

  /** A write option of every format. */
  public static final Option<Compression> OPTION =
      Option.choice(
              "compression",
              Compression.class,
              "Packs the output. An output named .gz, .zip, .bz2, .xz or .zst is packed unasked.")
          .orElse("none");

  private final String suffix;
  private final String mediaType;

  Compression(String suffix, String mediaType) {
    this.suffix = suffix;
    this.mediaType = mediaType;
  }

  /** The compression that a file name's last extension stands for. */
  public static Compression of(String fileName) {
    String suffix = "." + FileNames.extension(fileName);
    return Stream.of(values()).filter(each -> each.suffix.equals(suffix)).findFirst().orElse(NONE);
  }

  /** A file name without the suffix of a compression. */
  public static String unpackedName(String fileName) {
    return of(fileName) == NONE ? fileName : FileNames.stem(fileName);
  }

  public String suffix() {
    return suffix;
  }

  public String mediaType() {
    return mediaType;
  }

  /** The content of a packed stream. A zip archive has files rather than one content. */
  public InputStream unpack(InputStream in) throws IOException {
    return switch (this) {
      case NONE -> in;
      case GZIP -> Unpacking.gunzip(in);
      case ZIP, BZIP2, XZ, ZSTD -> Codecs.unpacking(Packing.valueOf(name()), in);
    };
  }

  /**
   * A stream that packs into {@code out}. Closing it completes the packing and leaves {@code out}
   * open.
   */
  public OutputStream pack(OutputStream out, String entryName) throws IOException {
    OutputStream kept = new NonClosingStream(out);
    return switch (this) {
      case NONE -> out instanceof Rewindable aside ? new NonClosingStream.Aside(out, aside) : kept;
      case GZIP -> new GZIPOutputStream(kept, 64 * 1024);
      case BZIP2, XZ, ZSTD -> Codecs.packing(this, kept);
      case ZIP -> {
        ZipOutputStream zip = new ZipOutputStream(new BufferedOutputStream(kept), UTF_8);
        ZipEntry entry = new ZipEntry(entryName);
        // A fixed time, so that the same records give the same bytes on any day and in any zone.
        entry.setTimeLocal(LocalDateTime.of(2000, 1, 1, 0, 0));
        zip.putNextEntry(entry);
        yield zip;
      }
    };
  }
}
