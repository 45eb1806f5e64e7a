package crossdock.store;

import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Crossdock's own store, broker or disk has failed for now. The input is not at fault, so it is
 * left where it is and tried again.
 */
public final class UnavailableException extends RuntimeException {
  private final transient @Nullable Path fullFolder;

  public UnavailableException(String reason, @Nullable Throwable cause) {
    this(reason, cause, null);
  }

  private UnavailableException(
      String reason, @Nullable Throwable cause, @Nullable Path fullFolder) {
    super(reason, cause);
    this.fullFolder = fullFolder;
  }

  public static UnavailableException diskFull(String reason, Path folder) {
    return new UnavailableException(reason, null, folder);
  }

  public static UnavailableException diskFull(Path folder) {
    return diskFull("a disk is full: that of " + folder, folder);
  }

  public static UnavailableException inputChanged() {
    return new UnavailableException("it changed while it was read, and is taken again", null);
  }

  /** The folder whose disk is full, if that is the cause. */
  public Optional<Path> fullFolder() {
    return Optional.ofNullable(fullFolder);
  }
}
