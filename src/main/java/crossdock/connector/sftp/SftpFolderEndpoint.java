package crossdock.connector.sftp;

import crossdock.background.BackgroundTasks;
import crossdock.camel.intake.RouteSource;
import crossdock.connector.ConnectorContext;
import crossdock.connector.Destination;
import crossdock.connector.StockFallback;
import crossdock.connector.filestore.FilePublisher;
import crossdock.connector.filestore.FileStabilityTracker;
import crossdock.connector.filestore.RemoteFolder;
import crossdock.connector.filestore.UnfinishedNames;
import crossdock.outbox.Uploads;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Predicate;
import org.apache.camel.Expression;
import org.apache.camel.Processor;
import org.apache.camel.component.file.GenericFileEndpoint;
import org.apache.camel.component.file.GenericFileFilter;
import org.apache.camel.component.file.remote.SftpComponent;
import org.apache.camel.component.file.remote.SftpConfiguration;
import org.apache.camel.component.file.remote.SftpConsumer;
import org.apache.camel.component.file.remote.SftpEndpoint;
import org.jspecify.annotations.Nullable;

/** Camel's {@code sftp:} endpoint, whose consumer lists for the {@link FilePoller}. */
final class SftpFolderEndpoint extends SftpEndpoint {
  private final Set<String> given;
  private final ConnectorContext context;
  private final Lock naming = new ReentrantLock();

  /** Null unless a route starts here. */
  private volatile @Nullable FileStabilityTracker stability;

  SftpFolderEndpoint(
      String uri,
      SftpComponent component,
      SftpConfiguration login,
      Set<String> given,
      ConnectorContext context) {
    super(uri, component, login);
    this.given = given;
    this.context = context;
  }

  boolean isGiven(String option) {
    return given.contains(option);
  }

  /**
   * Hidden from Camel once the poller moves the files. Camel would take a file that must wait for
   * one that has failed, and delete its done file.
   */
  @Override
  public @Nullable Expression getMoveFailed() {
    return stability != null ? null : super.getMoveFailed();
  }

  @Override
  protected SftpConsumer buildConsumer(Processor steps) {
    Map<String, Boolean> special =
        Map.of(
            "preMove",
            getPreMove() != null,
            "processStrategy",
            getProcessStrategy() != null,
            "download",
            !isDownload(),
            "useList",
            !getConfiguration().isUseList());
    RouteSource route = RouteSource.of(steps).orElse(null);
    if (route == null || StockFallback.isAskedFor(this, special)) {
      return (SftpConsumer) super.buildConsumer(steps);
    }
    // Each file streams to the spool, which Camel cannot do while it walks from folder to folder.
    getConfiguration().setStreamDownload(true);
    getConfiguration().setStepwise(false);
    getConfiguration().setThrowExceptionOnConnectFailed(true);
    setLocalWorkDirectory(null);
    if (!isGiven("idempotent")) {
      // Camel would know a file by its name alone, and only until the next start.
      setIdempotent(false);
    }
    FileStabilityTracker tracker = stability;
    if (tracker == null) {
      tracker = new FileStabilityTracker(quietTime());
      stability = tracker;
      listOnlyComplete(this, tracker);
    }
    SftpConnection server = new SftpConnection(this);
    return new SftpFolderConsumer(
        this,
        route,
        server,
        new RemoteFolder(server, this, super.getMoveFailed(), tracker, context));
  }

  private static <T> void listOnlyComplete(
      GenericFileEndpoint<T> folder, FileStabilityTracker tracker) {
    GenericFileFilter<T> usersOwn = folder.getFilter();
    Predicate<String> unfinished = UnfinishedNames.passedOverBy(folder);
    folder.setFilter(
        file ->
            (usersOwn == null || usersOwn.accept(file))
                && (file.isDirectory()
                    || (!unfinished.test(file.getFileNameOnly())
                        && tracker.isReady(
                            file.getAbsoluteFilePath(), RemoteFolder.fingerprint(file)))));
  }

  /** A done file, or {@code readLock=none}, takes the place of waiting. */
  private Duration quietTime() {
    if (isGiven("readLockMinAge")) {
      return Duration.ofMillis(getReadLockMinAge());
    }
    boolean unlocked = isGiven("readLock") && getReadLock().equalsIgnoreCase("none");
    return unlocked || getDoneFileName() != null ? Duration.ZERO : Duration.ofSeconds(10);
  }

  Destination createPublisher() throws Exception {
    // For its checks of the options, and the defaults that it fills in.
    createProducer();
    SftpConnection server = new SftpConnection(this);
    String name = server.keyOf(getConfiguration().getDirectory());
    return new FilePublisher(
        name, new SftpUploader<>(this, server, this, server, name), isGiven("fileExist"));
  }

  BackgroundTasks tasks() {
    return context.tasks();
  }

  Uploads uploads() {
    return context.intake().stores().uploads();
  }

  Lock naming() {
    return naming;
  }

  String doneFileOf(String path) {
    return createDoneFileName(path);
  }
}
