package crossdock.store;

import org.jspecify.annotations.Nullable;

/**
 * Crossdock's own means have failed for now: its store, its broker or its disk. The input is not at
 * fault, so it is left where it is and tried again.
 */
public final class UnavailableException extends RuntimeException {
  private final boolean diskFull;

  public UnavailableException(String reason, @Nullable Throwable cause) {
    this(reason, cause, false);
  }

  private UnavailableException(String reason, @Nullable Throwable cause, boolean diskFull) {
    super(reason, cause);
    this.diskFull = diskFull;
  }

  public static UnavailableException diskFull(String reason) {
    return new UnavailableException(reason, null, true);
  }

  public boolean isDiskFull() {
    return diskFull;
  }
}
