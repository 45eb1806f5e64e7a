package crossdock.connector.file;

import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The files that processes of this machine hold open for writing, where the system shows that, as
 * Linux does. A writer elsewhere, or another user's, is not seen. One thread may use it.
 */
public final class OpenForWriting {
  private static final Path PROCESSES = Path.of("/proc");
  private static final Duration FRESH = Duration.ofMillis(500);

  private final Set<Path> files = new HashSet<>();
  private long staleAt = System.nanoTime();

  public boolean contains(Path file) {
    if (System.nanoTime() - staleAt >= 0) {
      files.clear();
      entries(PROCESSES, "[0-9]*")
          .forEach(process -> entries(process.resolve("fd"), "*").forEach(this::note));
      staleAt = System.nanoTime() + FRESH.toNanos();
    }
    try {
      return files.contains(file.toRealPath());
    } catch (IOException gone) {
      return false;
    }
  }

  /** A descriptor is a link to its file, which is writable if the file is open for writing. */
  private boolean note(Path descriptor) {
    try {
      return Files.getPosixFilePermissions(descriptor, LinkOption.NOFOLLOW_LINKS)
              .contains(PosixFilePermission.OWNER_WRITE)
          && files.add(Files.readSymbolicLink(descriptor));
    } catch (IOException | InvalidPathException closedMeanwhile) {
      return false;
    }
  }

  private static List<Path> entries(Path folder, String pattern) {
    List<Path> entries = new ArrayList<>();
    try (DirectoryStream<Path> listing = Files.newDirectoryStream(folder, pattern)) {
      listing.forEach(entries::add);
      return entries;
    } catch (IOException | DirectoryIteratorException notOursToSee) {
      return entries;
    }
  }
}
