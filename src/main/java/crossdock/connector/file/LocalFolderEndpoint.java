package crossdock.connector.file;

import crossdock.camel.intake.RouteSource;
import crossdock.connector.ConnectorContext;
import crossdock.connector.Destination;
import crossdock.connector.filestore.FilePoller;
import crossdock.connector.filestore.FilePublisher;
import java.io.File;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Set;
import org.apache.camel.Processor;
import org.apache.camel.component.file.FileComponent;
import org.apache.camel.component.file.FileConsumer;
import org.apache.camel.component.file.FileEndpoint;
import org.apache.camel.component.file.GenericFileOperations;
import org.apache.camel.component.file.strategy.GenericFileProcessStrategySupport;

/** Camel's {@code file:} endpoint, whose consumer lists for the {@link FilePoller}. */
final class LocalFolderEndpoint extends FileEndpoint {
  /** Longer than a writer's pause of a second, with time to spare on a busy machine. */
  private static final Duration QUIET = Duration.ofSeconds(2);

  private final Set<String> given;
  private final int parallel;
  private final ConnectorContext context;

  LocalFolderEndpoint(
      String uri,
      FileComponent component,
      Set<String> given,
      int parallel,
      ConnectorContext context) {
    super(uri, component);
    this.given = given;
    this.parallel = parallel;
    this.context = context;
  }

  boolean isGiven(String option) {
    return given.contains(option);
  }

  ConnectorContext context() {
    return context;
  }

  /** How many files may be in flight at once. */
  int parallel() {
    return parallel;
  }

  Path folder() {
    return getFile().toPath().toAbsolutePath().normalize();
  }

  String doneFileOf(String file) {
    return createDoneFileName(file);
  }

  @Override
  protected FileConsumer newFileConsumer(Processor steps, GenericFileOperations<File> operations) {
    RouteSource route = RouteSource.of(steps).orElse(null);
    if (route == null) {
      return super.newFileConsumer(steps, operations);
    }
    LocalFolder folder = new LocalFolder(this, route);
    ReadinessStrategy readiness = new ReadinessStrategy(quietTime(), folder);
    if (isGiven("readLock")
        && createGenericFileStrategy() instanceof GenericFileProcessStrategySupport<File> stock) {
      readiness.setExclusiveReadLockStrategy(stock.getExclusiveReadLockStrategy());
    }
    return new LocalFolderConsumer(this, route, operations, folder, readiness);
  }

  /** A user's own sign that a file is complete takes the place of waiting. */
  private Duration quietTime() {
    if (isGiven("readLockMinAge")) {
      return Duration.ofMillis(getReadLockMinAge());
    }
    return isGiven("readLock") || isGiven("doneFileName") ? Duration.ZERO : QUIET;
  }

  Destination createPublisher() throws Exception {
    // For its checks of the options.
    createProducer();
    String name = "file:" + folder();
    return new FilePublisher(name, new LocalFileProducer(this, name), isGiven("fileExist"));
  }
}
