package crossdock.connector.file;

import crossdock.camel.intake.Intake;
import crossdock.camel.intake.ReceiptInterceptor;
import java.io.File;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.camel.Processor;
import org.apache.camel.component.file.FileConsumer;
import org.apache.camel.component.file.FileEndpoint;
import org.apache.camel.component.file.FileOperations;
import org.apache.camel.component.file.GenericFile;
import org.apache.camel.component.file.GenericFileOperations;
import org.apache.camel.component.file.GenericFileProducer;
import org.apache.camel.component.file.strategy.GenericFileProcessStrategySupport;

/** A {@code file:} endpoint that knows which options its user wrote. */
final class SafeFileEndpoint extends FileEndpoint {
  /** Longer than a writer's pause of a second, with time to spare on a busy machine. */
  private static final Duration QUIET = Duration.ofSeconds(2);

  private static final String UNFINISHED_EXTENSIONS = "part|partial|filepart|tmp|crdownload";
  private static final Pattern UNFINISHED =
      Pattern.compile("(?is).*\\.(" + UNFINISHED_EXTENSIONS + ")|~\\$.*");

  private final Set<String> given;
  private final Intake intake;
  private final SafeFileComponent.Shelves shelves;

  SafeFileEndpoint(
      String uri,
      SafeFileComponent component,
      Set<String> given,
      Intake intake,
      SafeFileComponent.Shelves shelves) {
    super(uri, component);
    this.given = given;
    this.intake = intake;
    this.shelves = shelves;
  }

  boolean isGiven(String option) {
    return given.contains(option);
  }

  Path folder() {
    return getFile().toPath().toAbsolutePath().normalize();
  }

  String doneFileOf(Path file) {
    return createDoneFileName(file.toString());
  }

  @Override
  protected FileConsumer newFileConsumer(Processor route, GenericFileOperations<File> operations) {
    if (!(route
        instanceof ReceiptInterceptor)) { // pollEnrich reads a file within another input's route.
      return super.newFileConsumer(route, operations);
    }
    FileSource door =
        new FileSource(
            route, intake, new FileArchiver(this, intake.ledger().publications(), shelves));
    Readiness readiness = new Readiness(quietTime(), door);
    if (isGiven("readLock")
        && createGenericFileStrategy() instanceof GenericFileProcessStrategySupport<File> stock) {
      readiness.setExclusiveReadLockStrategy(stock.getExclusiveReadLockStrategy());
    }
    boolean wantsUnfinished =
        Stream.of(getInclude(), getIncludeExt(), getAntInclude(), getFileName())
            .anyMatch(
                filter ->
                    String.valueOf(filter)
                        .matches("(?i).*\\b(" + UNFINISHED_EXTENSIONS + ")\\b.*"));
    return new FileConsumer(this, door, operations, readiness) {
      @Override
      protected boolean prePollCheck() throws Exception {
        door.recoverAfterOthers();
        return super.prePollCheck();
      }

      /** Left out of the listing, so that they take no other file's turn. */
      @Override
      protected boolean isMatchedHiddenFile(
          Supplier<GenericFile<File>> file, String name, boolean isDirectory) {
        return super.isMatchedHiddenFile(file, name, isDirectory)
            && (isDirectory || wantsUnfinished || !UNFINISHED.matcher(name).matches());
      }
    };
  }

  /** A user's own sign that a file is complete takes the place of waiting. */
  private Duration quietTime() {
    if (isGiven("readLockMinAge")) {
      return Duration.ofMillis(getReadLockMinAge());
    }
    return isGiven("readLock") || isGiven("doneFileName") ? Duration.ZERO : QUIET;
  }

  @Override
  public GenericFileProducer<File> createProducer() throws Exception {
    // For its checks of the options.
    super.createProducer();
    return new SafeFileProducer(this, new FileOperations(this), intake);
  }
}
