package crossdock.connector.file;

import crossdock.camel.intake.RouteSource;
import crossdock.connector.filestore.FilePoller;
import crossdock.connector.filestore.UnfinishedNames;
import crossdock.convert.Explanation;
import crossdock.store.UnavailableException;
import java.io.File;
import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.apache.camel.AsyncCallback;
import org.apache.camel.AsyncProcessor;
import org.apache.camel.Exchange;
import org.apache.camel.component.file.FileConsumer;
import org.apache.camel.component.file.GenericFile;
import org.apache.camel.component.file.GenericFileOperations;
import org.apache.camel.support.processor.DelegateAsyncProcessor;
import org.apache.camel.util.FileUtil;
import org.apache.camel.util.function.Suppliers;
import org.jspecify.annotations.Nullable;

/**
 * Camel's filtering of a folder, over a listing that streams. The {@link FilePoller} takes each
 * file.
 */
final class LocalFolderConsumer extends FileConsumer {
  private static final File[] UNLISTED = {};

  private final LocalFolderEndpoint options;
  private final RouteSource route;
  private final LocalFolder folder;
  private final ReadinessStrategy readiness;
  private final Predicate<String> unfinished;

  /** Each file in flight holds a permit. */
  private final Semaphore slots;

  LocalFolderConsumer(
      LocalFolderEndpoint options,
      RouteSource route,
      GenericFileOperations<File> operations,
      LocalFolder folder,
      ReadinessStrategy readiness) {
    super(options, new FilePoller(route, folder), operations, readiness);
    this.options = options;
    this.route = route;
    this.folder = folder;
    this.readiness = readiness;
    this.unfinished = UnfinishedNames.passedOverBy(options);
    this.slots = new Semaphore(options.parallel());
  }

  /** An error would end Camel's schedule for good. */
  @Override
  protected int poll(@Nullable Exchange dynamic) throws Exception {
    try {
      folder.recoverAfterOthers();
      readiness.nextListing();
      int files = super.poll(dynamic);
      route.reachable();
      return files;
    } catch (IOException | UnavailableException | Error e) {
      route.unreachable(route.classify(e).reason());
      return 0;
    }
  }

  @Override
  protected boolean pollDirectory(
      @Nullable Exchange dynamic, String start, List<GenericFile<File>> files, int depth) {
    // Camel reads these two only in its own listing, which has the whole folder in memory.
    if (options.getExtendedAttributes() != null
        || getResumeStrategy() != null
        || !new File(start).isDirectory()) {
      return super.pollDirectory(dynamic, start, files, depth);
    }
    BoundedListing listing =
        new BoundedListing(
            options,
            files,
            this::createExchange,
            dropped -> removeExcessiveInProgressFiles(dropped, 0));
    boolean listed = false;
    try {
      boolean whole = list(new File(start), depth + 1, listing, dynamic);
      listing.finish();
      listed = true;
      return whole;
    } finally {
      if (!listed) {
        listing.abandon();
      }
    }
  }

  /** Says whether the listing reached the folder's end. */
  private boolean list(
      File directory, int depth, BoundedListing listing, @Nullable Exchange dynamic) {
    if (directory.isHidden() && !options.isIncludeHiddenDirs()) {
      return true;
    }
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(directory.toPath())) {
      for (Path entry : entries) {
        File file = new File(directory, entry.getFileName().toString());
        if (!listing.hasRoom() || !add(file, depth, listing, dynamic)) {
          return false;
        }
      }
    } catch (NoSuchFileException removedMeanwhile) {
      return true;
    } catch (IOException | DirectoryIteratorException e) {
      route.waiting("cannot list " + Explanation.of(e));
    }
    return true;
  }

  private boolean add(File file, int depth, BoundedListing listing, @Nullable Exchange dynamic) {
    String root = options.getConfiguration().getDirectory();
    Supplier<GenericFile<File>> generic =
        Suppliers.memorize(
            () -> asGenericFile(root, file, options.getCharset(), options.isProbeContentType()));
    boolean isFolder = file.isDirectory();
    boolean inDepth =
        isFolder
            ? options.isRecursive() && depth < options.getMaxDepth()
            : depth >= options.getMinDepth();
    if (!inDepth
        || !isValidFile(
            dynamic,
            generic,
            file.getName(),
            file.getAbsolutePath(),
            getRelativeFilePath(root, null, null, file),
            isFolder,
            UNLISTED)) {
      return true;
    }
    return isFolder ? list(file, depth + 1, listing, dynamic) : listing.files().add(generic.get());
  }

  /** Whether a file's done file is there. */
  @Override
  protected boolean isMatched(
      Supplier<GenericFile<File>> file, String doneFileName, File[] listed) {
    return new File(file.get().getFile().getParentFile(), FileUtil.stripPath(doneFileName))
        .exists();
  }

  /** Unfinished files are left out of the listing, so that they take no other file's turn. */
  @Override
  protected boolean isMatchedHiddenFile(
      Supplier<GenericFile<File>> file, String name, boolean isDirectory) {
    return super.isMatchedHiddenFile(file, name, isDirectory)
        && (isDirectory || !unfinished.test(name));
  }

  /**
   * With {@code parallel}, polling goes on while files are in flight. Camel does not list those
   * again.
   */
  @Override
  public AsyncProcessor getAsyncProcessor() {
    if (options.parallel() == 1) {
      return super.getAsyncProcessor();
    }
    return new DelegateAsyncProcessor(getProcessor()) {
      @Override
      public boolean process(Exchange exchange, AsyncCallback callback) {
        slots.acquireUninterruptibly();
        options
            .context()
            .tasks()
            .execute(
                () -> {
                  try {
                    super.process(exchange, doneSync -> callback.done(false));
                  } finally {
                    slots.release();
                  }
                });
        return false;
      }
    };
  }

  @Override
  protected void doStop() throws Exception {
    if (slots.tryAcquire(
        options.parallel(),
        options.getCamelContext().getShutdownStrategy().getTimeout(),
        TimeUnit.SECONDS)) {
      slots.release(options.parallel());
    }
    super.doStop();
    route.reachable();
  }
}
