package crossdock.connector.sftp;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.apache.camel.component.file.GenericFile;

/**
 * Lets a remote file be taken once it has been listed unchanged for a while. It goes by what it
 * saw, not by the file's time, which the server's clock or the uploader has set. One thread may use
 * it.
 */
final class FileStabilityTracker {
  private final Duration quiet;
  private Map<String, Sighting> earlier = new HashMap<>();
  private Map<String, Sighting> latest = new HashMap<>();

  private record Sighting(String fingerprint, long since, boolean finished) {}

  FileStabilityTracker(Duration quiet) {
    this.quiet = quiet;
  }

  /** Begins a listing. Files that were not in the last one are forgotten. */
  void nextListing() {
    earlier = latest;
    latest = new HashMap<>();
  }

  /** Notes a file of this listing, and says whether it is to be taken. */
  boolean isReady(GenericFile<?> file) {
    long now = System.nanoTime();
    String fingerprint = SftpConnection.fingerprint(file);
    Sighting sighting = earlier.get(file.getAbsoluteFilePath());
    if (sighting == null || !sighting.fingerprint().equals(fingerprint)) {
      sighting = new Sighting(fingerprint, now, false);
    }
    latest.put(file.getAbsoluteFilePath(), sighting);
    return !sighting.finished() && now - sighting.since() >= quiet.toNanos();
  }

  /** Passes over a file that stays on the server, for as long as it stays as it is. */
  void finish(GenericFile<?> file) {
    latest.put(file.getAbsoluteFilePath(), new Sighting(SftpConnection.fingerprint(file), 0, true));
  }

  /** Makes whatever comes next under this name wait anew. */
  void forget(GenericFile<?> file) {
    latest.remove(file.getAbsoluteFilePath());
  }
}
