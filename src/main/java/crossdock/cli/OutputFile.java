package crossdock.cli;

import static java.util.Objects.requireNonNull;

import crossdock.convert.StagedFile;
import crossdock.format.Spool;
import crossdock.record.Scratch;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/**
 * Where a command's result goes. It is written aside, and nothing appears there until it is whole.
 */
interface OutputFile extends Closeable {
  String STANDARD_OUTPUT = "-";

  OutputStream aside();

  void publish() throws IOException;

  static OutputFile open(String name, Terminal terminal, Scratch scratch) throws IOException {
    if (name.equals(STANDARD_OUTPUT)) {
      return new Piped(new Spool(scratch), terminal.out());
    }
    Path file = Path.of(name);
    if (Files.isRegularFile(file)) {
      Path real = file.toRealPath();
      return new Staged(StagedFile.beside(real), real);
    }
    if (Files.exists(file)) {
      return new Piped(new Spool(scratch), Files.newOutputStream(file));
    }
    Path folder = requireNonNull(file.toAbsolutePath().getParent());
    if (!Files.isDirectory(folder)) {
      throw new NoSuchFileException(folder.toString());
    }
    return new Staged(StagedFile.beside(file), file);
  }

  /** A regular file, replaced in one step. */
  record Staged(StagedFile staged, Path target) implements OutputFile {
    @Override
    public OutputStream aside() {
      return staged.out();
    }

    @Override
    public void publish() throws IOException {
      if (Files.exists(target)
          && target.getFileSystem().supportedFileAttributeViews().contains("posix")) {
        Files.setPosixFilePermissions(staged.path(), Files.getPosixFilePermissions(target));
      }
      staged.replace(target);
    }

    @Override
    public void close() throws IOException {
      staged.close();
    }
  }

  /** Standard output, a pipe or a device, which cannot take back what it was given. */
  record Piped(Spool aside, OutputStream target) implements OutputFile {
    @Override
    public void publish() throws IOException {
      try (InputStream whole = aside.finish().open()) {
        whole.transferTo(target);
      }
      target.flush();
    }

    @Override
    public void close() throws IOException {
      aside.close();
      target.close();
    }
  }
}
