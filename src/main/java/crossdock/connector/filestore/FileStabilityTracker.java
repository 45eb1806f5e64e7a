package crossdock.connector.filestore;

import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/**
 * Lets a file be taken once it has been listed unchanged for a while. It never waits for one file,
 * so many become ready at once. It goes by what it saw, not by the file's time, which a copy or
 * another machine's clock may have set.
 */
public final class FileStabilityTracker {
  /** A listing that is cut short leaves files out, so they are not forgotten at once. */
  private static final Duration FORGET_AFTER = Duration.ofMinutes(1);

  /** Further files begin their wait when these have been taken. */
  private static final int MOST_WAITING = 20_000;

  private final Duration quiet;
  private final Map<String, Observation> waiting = new ConcurrentHashMap<>();
  private final Map<String, Observation> finished = new ConcurrentHashMap<>();
  private long listingBegan = System.nanoTime();

  private record Observation(String fingerprint, long since, long lastSeen) {}

  public FileStabilityTracker(Duration quiet) {
    this.quiet = quiet;
  }

  public Duration quiet() {
    return quiet;
  }

  /** Begins a listing, and forgets the files that the last ones did not have. */
  public void nextListing() {
    long oldest = listingBegan - FORGET_AFTER.toNanos();
    Stream.of(waiting, finished)
        .forEach(files -> files.values().removeIf(each -> each.lastSeen() - oldest < 0));
    listingBegan = System.nanoTime();
  }

  /** Notes a listed file, and says whether it is to be taken. */
  public boolean isReady(String path, String fingerprint) {
    long now = System.nanoTime();
    Observation done = finished.remove(path);
    if (done != null && done.fingerprint().equals(fingerprint)) {
      finish(path, fingerprint);
      return false;
    }
    Observation seen = waiting.get(path);
    if (quiet.isZero() || (seen == null && waiting.size() >= MOST_WAITING)) {
      return quiet.isZero();
    }
    long since = seen != null && seen.fingerprint().equals(fingerprint) ? seen.since() : now;
    waiting.put(path, new Observation(fingerprint, since, now));
    return now - since >= quiet.toNanos();
  }

  /** Passes over a file that stays in its folder, for as long as it stays as it is. */
  public void finish(String path, String fingerprint) {
    forget(path);
    finished.put(path, new Observation(fingerprint, 0, System.nanoTime()));
  }

  /** Makes whatever comes next under this name wait anew. */
  public void forget(String path) {
    waiting.remove(path);
  }
}
