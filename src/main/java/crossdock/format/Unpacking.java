package crossdock.format;

import static java.util.Objects.requireNonNullElse;

import crossdock.record.DataException;
import crossdock.record.Messages;
import crossdock.record.Scratch;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.jspecify.annotations.Nullable;

/** Takes an input out of gzip or zip, into a spool, within the limit on unpacked size. */
final class Unpacking {
  private static final int MOST_NAMED = 5;

  private final Limits limits;
  private final Scratch scratch;

  Unpacking(Limits limits, Scratch scratch) {
    this.limits = limits;
    this.scratch = scratch;
  }

  /** The content, under the name that it has inside. */
  Input unpack(Input input, Compression packing) throws IOException {
    return packing == Compression.GZIP ? gunzip(input) : unzip(input);
  }

  private Input gunzip(Input input) throws IOException {
    try (InputStream packed = new BufferedInputStream(input.bytes().open(), 64 * 1024);
        GzipCompressorInputStream content =
            reading(
                Compression.GZIP,
                () ->
                    GzipCompressorInputStream.builder()
                        .setInputStream(packed)
                        .setDecompressConcatenated(true)
                        .get())) {
      String name = Compression.unpackedName(input.name());
      if (FileNames.extension(name).isEmpty()) {
        name = requireNonNullElse(content.getMetaData().getFileName(), name);
      }
      return new Input(name, input.contentType(), spool(content, Compression.GZIP));
    }
  }

  private Input unzip(Input input) throws IOException {
    Path file = input.bytes().file().orElse(null);
    if (file == null) {
      file = scratch.newFile();
      try (InputStream in = input.bytes().open();
          OutputStream out = Files.newOutputStream(file)) {
        in.transferTo(out);
      }
    }
    Path archive = file;
    try (ZipFile zip = reading(Compression.ZIP, () -> ZipFile.builder().setPath(archive).get())) {
      ZipArchiveEntry entry = onlyFile(zip);
      if (entry.getGeneralPurposeBit().usesEncryption()) {
        throw new DataException("the zip archive is encrypted").advise("unpack it first");
      }
      try (CheckedInputStream content =
          new CheckedInputStream(
              reading(Compression.ZIP, () -> zip.getInputStream(entry)), new CRC32())) {
        ByteSource bytes = spool(content, Compression.ZIP);
        if (content.getChecksum().getValue() != entry.getCrc()) {
          throw damaged(Compression.ZIP, null);
        }
        return new Input(entry.getName(), input.contentType(), bytes);
      }
    }
  }

  private static ZipArchiveEntry onlyFile(ZipFile zip) {
    // macOS adds files of its own to every archive.
    List<ZipArchiveEntry> files =
        Collections.list(zip.getEntries()).stream()
            .filter(entry -> !entry.isDirectory())
            .filter(entry -> !entry.getName().matches("(?s)__MACOSX/.*|(.*/)?\\.DS_Store"))
            .toList();
    if (files.size() == 1) {
      return files.get(0);
    }
    if (files.isEmpty()) {
      throw new DataException("the zip archive holds no file");
    }
    if (zip.getEntry("[Content_Types].xml") != null || zip.getEntry("mimetype") != null) {
      throw new DataException(
              "this is a workbook or another office document, of a kind not read here")
          .advise("save it as CSV");
    }
    String names =
        files.stream()
            .limit(MOST_NAMED)
            .map(entry -> Messages.quote(entry.getName()))
            .collect(Collectors.joining(", ", "", files.size() > MOST_NAMED ? " and more" : ""));
    throw new DataException(
            "the zip archive holds " + Messages.count(files.size(), "file") + ": " + names)
        .advise("send each on its own");
  }

  private ByteSource spool(InputStream content, Compression packing) throws IOException {
    try (Spool spool = new Spool(scratch)) {
      byte[] block = new byte[64 * 1024];
      long size = 0;
      for (int count; (count = reading(packing, () -> content.read(block))) >= 0; ) {
        size += count;
        limits.check(Limits.Limit.UNPACKED_SIZE, size);
        spool.write(block, 0, count);
      }
      return spool.finish();
    }
  }

  private interface Step<T> {
    T take() throws IOException;
  }

  /** A failure to read is the input's fault, unlike a failure to write the spool. */
  private static <T> T reading(Compression packing, Step<T> step) {
    try {
      return step.take();
    } catch (IOException | IllegalArgumentException e) {
      throw damaged(packing, e);
    }
  }

  private static DataException damaged(Compression packing, @Nullable Exception cause) {
    return new DataException("its " + Option.spell(packing) + " data is damaged or cut off", cause)
        .advise("send it again");
  }
}
