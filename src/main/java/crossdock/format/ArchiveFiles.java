package crossdock.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import crossdock.record.DataException;
import crossdock.record.Scratch;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.io.input.CloseShieldInputStream;

/** One pass over the files of a zip or tar archive, without folders, links or macOS's additions. */
final class ArchiveFiles {
  private static final Pattern OF_MACOS =
      Pattern.compile("(?s)__MACOSX/.*|(.*/)?(\\.DS_Store|\\._[^/]*)");
  private static final int TAR_BLOCK = 512;

  private ArchiveFiles() {}

  /** Is told of each file. It may read the content before it returns. */
  interface Visitor {
    void visit(String name, Packing.Read<InputStream> content) throws IOException;
  }

  static void visit(Packing packing, ByteSource archive, Scratch scratch, Visitor visitor)
      throws IOException {
    if (packing == Packing.TAR) {
      visitTar(archive, visitor);
    } else {
      visitZip(asFile(archive, scratch), visitor);
    }
  }

  private static void visitTar(ByteSource archive, Visitor visitor) throws IOException {
    try (TarArchiveInputStream tar =
        new TarArchiveInputStream(new BufferedInputStream(archive.open()), UTF_8.name())) {
      long end = 0;
      for (TarArchiveEntry entry; (entry = Packing.TAR.reading(tar::getNextEntry)) != null; ) {
        if (!entry.isCheckSumOK()) {
          throw Packing.TAR.damaged(null);
        }
        end = tar.getBytesRead() + entry.getSize();
        boolean link = entry.isLink() || entry.isSymbolicLink();
        if (entry.isFile() && !link && !OF_MACOS.matcher(entry.getName()).matches()) {
          visitor.visit(entry.getName(), () -> CloseShieldInputStream.wrap(tar));
        }
      }
      // The library takes a missing end mark for the end, though files may be missing with it.
      if (archive.size() < end + TAR_BLOCK || archive.size() % TAR_BLOCK != 0) {
        throw Packing.TAR.damaged(null);
      }
    }
  }

  private static void visitZip(Path archive, Visitor visitor) throws IOException {
    try (ZipFile zip = Packing.ZIP.reading(() -> ZipFile.builder().setPath(archive).get())) {
      if (zip.getEntry("[Content_Types].xml") != null || zip.getEntry("mimetype") != null) {
        throw new DataException(
                "this is a workbook or another office document, of a kind not read here")
            .advise("save it as CSV");
      }
      for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
        boolean file = !entry.isDirectory() && !entry.isUnixSymlink();
        if (file && !OF_MACOS.matcher(entry.getName()).matches()) {
          visitor.visit(entry.getName(), () -> checked(zip, entry));
        }
      }
    }
  }

  private static InputStream checked(ZipFile zip, ZipArchiveEntry entry) throws IOException {
    if (entry.getGeneralPurposeBit().usesEncryption()) {
      throw new DataException("the zip archive is encrypted").advise("unpack it first");
    }
    return new CheckedInputStream(zip.getInputStream(entry), new CRC32()) {
      @Override
      public int read(byte[] bytes, int offset, int length) throws IOException {
        int count = super.read(bytes, offset, length);
        if (count < 0 && getChecksum().getValue() != entry.getCrc()) {
          throw Packing.ZIP.damaged(null);
        }
        return count;
      }
    };
  }

  private static Path asFile(ByteSource bytes, Scratch scratch) throws IOException {
    if (bytes.file().isPresent()) {
      return bytes.file().get();
    }
    Path file = scratch.newFile();
    try (InputStream in = bytes.open();
        OutputStream out = Files.newOutputStream(file)) {
      in.transferTo(out);
    }
    return file;
  }
}
