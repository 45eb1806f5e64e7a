package crossdock.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.ToLongFunction;

/**
 * Asks the file system whether there is room for new work. The reserve lets the work in flight
 * finish and be accounted for.
 */
public final class DiskSpaceGuard {
  /** With less than this free, a failed write is put down to the disk. */
  private static final long NEARLY_FULL = 1 << 20;

  private static final int PROBE_BYTES = 64 * 1024;

  private final List<Path> folders;
  private final long reserve;
  private final ToLongFunction<Path> freeBytes;

  public DiskSpaceGuard(List<Path> folders, long reserve, ToLongFunction<Path> freeBytes) {
    this.freeBytes = freeBytes;
    this.folders = List.copyOf(folders);
    this.reserve = reserve;
  }

  /** Which disk is too full to accept input, in words; empty if none is. */
  public Optional<String> shortage() {
    return shortFolder().map(this::describe);
  }

  /** Throws an {@link UnavailableException} if there is a shortage. */
  public void require() {
    Optional<Path> folder = shortFolder();
    if (folder.isPresent()) {
      throw UnavailableException.diskFull(describe(folder.get()), folder.get());
    }
  }

  public boolean hasReserve(Path folder) {
    return freeBytes.applyAsLong(folder) >= reserve || Files.notExists(folder);
  }

  /** One of the service's own folders that is full, if there is one. */
  public Optional<Path> fullFolder() {
    return folders.stream().filter(this::isFull).findFirst();
  }

  /**
   * Whether a folder takes no more bytes. A quota shows only in a failed write, so one is tried.
   */
  public boolean isFull(Path folder) {
    if (!Files.isDirectory(folder) || !Files.isWritable(folder)) {
      return false;
    }
    if (freeBytes.applyAsLong(folder) < NEARLY_FULL) {
      return true;
    }
    Path probe = folder.resolve(".crossdock-probe-" + Ids.next(Instant.now()) + ".tmp");
    try {
      Files.write(
          probe,
          new byte[PROBE_BYTES],
          StandardOpenOption.CREATE_NEW,
          StandardOpenOption.DELETE_ON_CLOSE);
      return false;
    } catch (IOException e) {
      return true;
    }
  }

  private Optional<Path> shortFolder() {
    return folders.stream().filter(folder -> !hasReserve(folder)).findFirst();
  }

  private String describe(Path folder) {
    return "the disk of " + folder + " has less than " + (reserve >> 20) + " MB free";
  }
}
