package crossdock.connector.sftp;

import crossdock.camel.intake.Intake;
import crossdock.camel.intake.ReceiptInterceptor;
import crossdock.camel.remote.CamelsOwn;
import crossdock.camel.remote.UnfinishedNames;
import crossdock.connector.file.SafeFileComponent;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Predicate;
import org.apache.camel.Expression;
import org.apache.camel.Processor;
import org.apache.camel.Producer;
import org.apache.camel.component.file.GenericFileEndpoint;
import org.apache.camel.component.file.GenericFileFilter;
import org.apache.camel.component.file.remote.SftpConfiguration;
import org.apache.camel.component.file.remote.SftpConsumer;
import org.apache.camel.component.file.remote.SftpEndpoint;
import org.jspecify.annotations.Nullable;

/** An {@code sftp:} endpoint that knows which options its user wrote. */
final class SafeSftpEndpoint extends SftpEndpoint {
  private final Set<String> given;
  private final Intake intake;
  private final SafeFileComponent.Shelves shelves;

  /** Held by an upload from finding a name free until it has that name. */
  private final Lock naming = new ReentrantLock();

  /** Null unless a route starts here. */
  private volatile @Nullable FileStabilityTracker sightings;

  SafeSftpEndpoint(
      String uri,
      SafeSftpComponent component,
      SftpConfiguration login,
      Set<String> given,
      Intake intake,
      SafeFileComponent.Shelves shelves) {
    super(uri, component, login);
    this.given = given;
    this.intake = intake;
    this.shelves = shelves;
  }

  boolean isGiven(String option) {
    return given.contains(option);
  }

  /**
   * Hidden from Camel once the door moves the files. Camel would take a file that must wait for one
   * that has failed, and delete its done file.
   */
  @Override
  public @Nullable Expression getMoveFailed() {
    return sightings != null ? null : super.getMoveFailed();
  }

  @Nullable Expression placeOfFailed() {
    return super.getMoveFailed();
  }

  Lock naming() {
    return naming;
  }

  /** What receipts call a path on this server. */
  String nameOf(String path) {
    return "sftp:" + getConfiguration().getHost() + ":" + getConfiguration().getPort() + "/" + path;
  }

  String doneFileOf(String path) {
    return createDoneFileName(path);
  }

  @Override
  protected SftpConsumer buildConsumer(Processor route) {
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
    // pollEnrich reads a file within another input's route.
    if (!(route instanceof ReceiptInterceptor) || CamelsOwn.isAskedFor(this, special)) {
      return (SftpConsumer) super.buildConsumer(route);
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
    FileStabilityTracker seen = sightings;
    if (seen == null) {
      seen = new FileStabilityTracker(quietTime());
      sightings = seen;
      listOnlyFinished(this, seen);
    }
    SftpConnection server = new SftpConnection(this);
    Removal removal = new Removal(this, server, intake, shelves);
    return new FolderPoller(
        this, new RemoteFileSource(route, intake, removal, server, seen), server, seen);
  }

  private static <T> void listOnlyFinished(
      GenericFileEndpoint<T> folder, FileStabilityTracker seen) {
    GenericFileFilter<T> usersOwn = folder.getFilter();
    Predicate<String> unfinished = UnfinishedNames.passedOverBy(folder);
    folder.setFilter(
        file ->
            (usersOwn == null || usersOwn.accept(file))
                && (file.isDirectory()
                    || (!unfinished.test(file.getFileNameOnly()) && seen.isReady(file))));
  }

  /** A done file, or {@code readLock=none}, takes the place of waiting. */
  private Duration quietTime() {
    if (isGiven("readLockMinAge")) {
      return Duration.ofMillis(getReadLockMinAge());
    }
    boolean unlocked = isGiven("readLock") && getReadLock().equalsIgnoreCase("none");
    return unlocked || getDoneFileName() != null ? Duration.ZERO : Duration.ofSeconds(10);
  }

  Producer createUploader() throws Exception {
    // For its checks of the options, and the defaults that it fills in.
    createProducer();
    SftpConnection server = new SftpConnection(this);
    return new Uploader<>(this, server, this, server, intake);
  }
}
