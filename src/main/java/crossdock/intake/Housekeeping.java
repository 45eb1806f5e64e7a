package crossdock.intake;

import crossdock.store.ServiceInstances;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Clears up after instances that stopped, and lets old receipts and archived files go. */
public final class Housekeeping {
  private static final Logger LOG = LoggerFactory.getLogger(Housekeeping.class);

  private final Stores stores;
  private final Path archive;
  private final Retention retention;
  private final Clock clock;

  /** How long things are kept; null is for ever. */
  public record Retention(@Nullable Duration receipts, @Nullable Duration archive) {}

  public Housekeeping(Stores stores, Path archive, Retention retention, Clock clock) {
    this.stores = stores;
    this.archive = archive;
    this.retention = retention;
    this.clock = clock;
  }

  /** Clears up after this instance's last run. It must come before any input is taken. */
  public void recover() throws IOException {
    stores.instances().beat();
    clearAfter(stores.instances().self());
  }

  /** Clears up after an outage of the store, and after the other instances that are gone. */
  public void clearAfterOthers() throws IOException {
    stores.publications().clearLeftovers();
    for (ServiceInstances.Silence gone : stores.instances().gone()) {
      LOG.info("The instance {} is gone, and its work is taken over", gone.instance());
      clearAfter(gone.instance());
      stores.instances().forget(gone);
    }
  }

  private void clearAfter(String instance) throws IOException {
    stores.publications().clearAfter(instance);
    stores.receipts().interruptAllOf(instance);
    stores.leases().releaseAllOf(instance);
  }

  public void expire() throws IOException {
    stores.publications().forgetFoldersOfTheGone();
    stores.routeStates().expire();
    Duration receipts = retention.receipts();
    if (receipts != null) {
      stores.receipts().expire(clock.instant().minus(receipts));
    }
    Duration archived = retention.archive();
    if (archived != null && Files.isDirectory(archive)) {
      expireArchive(clock.instant().minus(archived));
    }
  }

  private void expireArchive(Instant before) throws IOException {
    // A file keeps the modified time that its sender gave it; its change time is when it came here.
    boolean unix = archive.getFileSystem().supportedFileAttributeViews().contains("unix");
    try (DirectoryStream<Path> files = Files.newDirectoryStream(archive, "[!.]*")) {
      for (Path file : files) {
        if (Files.isRegularFile(file)
            && isOlder(file, unix ? "unix:ctime" : "creationTime", before)) {
          Files.deleteIfExists(file);
        }
      }
    }
  }

  private static boolean isOlder(Path file, String time, Instant before) throws IOException {
    try {
      return ((FileTime) Files.getAttribute(file, time)).toInstant().isBefore(before);
    } catch (NoSuchFileException deletedByAnotherInstance) {
      return false;
    }
  }
}
