package crossdock.connector.file;

import crossdock.connector.filestore.FileStabilityTracker;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.apache.camel.Exchange;
import org.apache.camel.component.file.GenericFile;
import org.apache.camel.component.file.GenericFileEndpoint;
import org.apache.camel.component.file.GenericFileOperations;
import org.apache.camel.component.file.strategy.GenericFileProcessStrategySupport;

/**
 * Lets a file be taken once it has been unchanged for a while, and nobody holds it open for
 * writing.
 */
final class ReadinessStrategy extends GenericFileProcessStrategySupport<File> {
  private final boolean waits;
  private final LocalFolder folder;
  private final FileStabilityTracker stability;
  private final OpenForWriting openForWriting = new OpenForWriting();

  ReadinessStrategy(Duration quiet, LocalFolder folder) {
    this.waits = !quiet.isZero();
    this.folder = folder;
    this.stability = new FileStabilityTracker(quiet);
  }

  void nextListing() {
    stability.nextListing();
  }

  @Override
  public void prepareOnStartup(
      GenericFileOperations<File> operations, GenericFileEndpoint<File> endpoint) throws Exception {
    super.prepareOnStartup(operations, endpoint);
    folder.recover();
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
        && (!waits || isComplete(path))
        && super.begin(operations, endpoint, exchange, file);
  }

  private boolean isComplete(Path file) {
    boolean complete =
        LocalFile.fingerprint(file)
                .filter(now -> stability.isReady(file.toString(), now))
                .isPresent()
            && !openForWriting.contains(file);
    if (complete) {
      stability.forget(file.toString());
    }
    return complete;
  }
}
