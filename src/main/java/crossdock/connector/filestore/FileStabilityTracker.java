package crossdock.connector.filestore;

import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Lets a file be taken once it has been listed unchanged for a while. It never waits for one file,
 * so many become ready at once. It goes by what it saw, not by the file's time, which a copy or
 * another machine's clock may have set.
 */
public final class FileStabilityTracker {
  /** A listing that is cut short leaves files out, so they are not forgotten at once. */
  private static final Duration FORGET_AFTER = Duration.ofMinutes(1);

  private final Duration quiet;
  private final Map<String, Observation> observations = new ConcurrentHashMap<>();
  private long listingBegan = System.nanoTime();

  private record Observation(String fingerprint, long since, long lastSeen, boolean finished) {}

  public FileStabilityTracker(Duration quiet) {
    this.quiet = quiet;
  }

  /** Begins a listing, and forgets the files that the last ones did not have. */
  public void nextListing() {
    long oldest = listingBegan - FORGET_AFTER.toNanos();
    observations.values().removeIf(each -> each.lastSeen() - oldest < 0);
    listingBegan = System.nanoTime();
  }

  /** Notes a listed file, and says whether it is to be taken. */
  public boolean isReady(String path, String fingerprint) {
    long now = System.nanoTime();
    Observation seen = observations.get(path);
    Observation latest =
        seen != null && seen.fingerprint().equals(fingerprint)
            ? new Observation(fingerprint, seen.since(), now, seen.finished())
            : new Observation(fingerprint, now, now, false);
    observations.put(path, latest);
    return !latest.finished() && now - latest.since() >= quiet.toNanos();
  }

  /** Passes over a file that stays in its folder, for as long as it stays as it is. */
  public void finish(String path, String fingerprint) {
    observations.put(path, new Observation(fingerprint, 0, System.nanoTime(), true));
  }

  /** Makes whatever comes next under this name wait anew. */
  public void forget(String path) {
    observations.remove(path);
  }
}
