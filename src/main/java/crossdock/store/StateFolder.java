package crossdock.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import crossdock.convert.StagedFile;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;

/**
 * {@code DATA/state}, which belongs to one running service at a time. It gives that service an id
 * that lasts across restarts, and a place for temporary files that is emptied at each start.
 */
public final class StateFolder implements Closeable {
  private final Path path;
  private final FileChannel lockFile;
  private final String instance;

  private StateFolder(Path path, FileChannel lockFile, String instance) {
    this.path = path;
    this.lockFile = lockFile;
    this.instance = instance;
  }

  /** Throws an {@link IOException} that says so if another service has the folder. */
  public static StateFolder lock(Path path) throws IOException {
    Files.createDirectories(path);
    FileChannel lockFile =
        FileChannel.open(path.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    try {
      if (!tryLock(lockFile)) {
        throw new IOException(
            "another Crossdock is using " + path + " (stop it, or give this one its own --data)");
      }
      StateFolder state = new StateFolder(path, lockFile, instanceId(path.resolve("instance")));
      Folders.deleteTree(state.spool());
      Files.createDirectory(state.spool());
      return state;
    } catch (IOException e) {
      lockFile.close();
      throw e;
    }
  }

  private static boolean tryLock(FileChannel file) throws IOException {
    try {
      return file.tryLock() != null;
    } catch (OverlappingFileLockException heldInThisProcess) {
      return false;
    }
  }

  private static String instanceId(Path file) throws IOException {
    if (!Files.exists(file)) {
      try (StagedFile staged = StagedFile.beside(file)) {
        staged.out().write(Ids.next(Instant.now()).getBytes(UTF_8));
        staged.replace(file);
      }
    }
    return Files.readString(file).strip();
  }

  /** The id that this service's claims and temporary files carry. */
  public String instance() {
    return instance;
  }

  public Path spool() {
    return path.resolve("spool");
  }

  public Path broker() {
    return path.resolve("broker");
  }

  public Path database() {
    return path.resolve("crossdock.db");
  }

  @Override
  public void close() throws IOException {
    lockFile.close();
  }
}
