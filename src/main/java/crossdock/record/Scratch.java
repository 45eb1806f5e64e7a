package crossdock.record;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Temporary files that live as long as one piece of work. Their folders are made on first use. */
public final class Scratch implements Closeable {
  private final Path parent;
  private @Nullable Path folder;

  public Scratch(Path parent) {
    this.parent = parent;
  }

  /** A new, empty file that only this user can read. */
  public synchronized Path newFile() throws IOException {
    if (folder == null) {
      folder = Files.createTempDirectory(Files.createDirectories(parent), "crossdock-");
    }
    return Files.createTempFile(folder, "", ".tmp");
  }

  /** Deletes the files. */
  @Override
  public synchronized void close() throws IOException {
    if (folder != null) {
      try (DirectoryStream<Path> files = Files.newDirectoryStream(folder)) {
        for (Path file : files) {
          Files.deleteIfExists(file);
        }
      }
      Files.delete(folder);
      folder = null;
    }
  }
}
