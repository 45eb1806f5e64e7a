package crossdock.connector.file;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.camel.Exchange;
import org.apache.camel.component.file.GenericFile;
import org.apache.camel.component.file.GenericFileEndpoint;
import org.apache.camel.component.file.GenericFileOperations;
import org.apache.camel.component.file.strategy.GenericFileProcessStrategySupport;

/**
 * Lets a file be taken once its writer has finished: it has been seen unchanged for a while, and
 * nobody holds it open for writing. It never waits for one file, so many are ready at once. It goes
 * by what it saw, not by the file's time, which a copy or another machine's clock may have set.
 */
final class Readiness extends GenericFileProcessStrategySupport<File> {
  private static final Duration PRUNE_EVERY = Duration.ofMinutes(1);

  private final Duration quiet;
  private final FileSource door;
  private final Map<Path, Sighting> sightings = new ConcurrentHashMap<>();
  private final OpenForWriting openForWriting = new OpenForWriting();
  private long pruneAt = System.nanoTime();

  private record Sighting(Fingerprint fingerprint, long since) {}

  Readiness(Duration quiet, FileSource door) {
    this.quiet = quiet;
    this.door = door;
  }

  @Override
  public void prepareOnStartup(
      GenericFileOperations<File> operations, GenericFileEndpoint<File> endpoint) throws Exception {
    super.prepareOnStartup(operations, endpoint);
    door.recover();
  }

  @Override
  public boolean begin(
      GenericFileOperations<File> operations,
      GenericFileEndpoint<File> endpoint,
      Exchange exchange,
      GenericFile<File> file)
      throws Exception {
    Path path = file.getFile().toPath();
    return Files.isRegularFile(path)
        && (quiet.isZero() || isSettled(path))
        && super.begin(operations, endpoint, exchange, file);
  }

  private boolean isSettled(Path path) {
    long now = System.nanoTime();
    if (now - pruneAt >= 0) {
      sightings.keySet().removeIf(Files::notExists);
      pruneAt = now + PRUNE_EVERY.toNanos();
    }
    Optional<Fingerprint> fingerprint = Fingerprint.of(path);
    Sighting last = sightings.get(path);
    if (last == null || !fingerprint.equals(Optional.of(last.fingerprint()))) {
      fingerprint.ifPresent(changed -> sightings.put(path, new Sighting(changed, now)));
      return false;
    }
    if (now - last.since() < quiet.toNanos() || openForWriting.contains(path)) {
      return false;
    }
    sightings.remove(path);
    return true;
  }
}
