package crossdock.store;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.ToLongFunction;

/**
 * Whether the disks have room for new work. The reserve lets work in hand finish and be accounted
 * for.
 */
public final class DiskSpaceGuard {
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
    return folders.stream()
        .filter(folder -> freeBytes.applyAsLong(folder) < reserve && Files.exists(folder))
        .map(folder -> "the disk of " + folder + " has less than " + (reserve >> 20) + " MB free")
        .findFirst();
  }

  /** Throws an {@link UnavailableException} if there is a shortage. */
  public void require() {
    Optional<String> shortage = shortage();
    if (shortage.isPresent()) {
      throw UnavailableException.diskFull(shortage.get());
    }
  }
}
