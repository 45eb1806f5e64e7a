package crossdock.outbox;

import static java.util.Objects.requireNonNull;

import crossdock.convert.StagedFile;
import crossdock.format.Option;
import crossdock.store.Folders;
import crossdock.store.Ids;
import crossdock.store.SafeNames;
import crossdock.store.Store;
import crossdock.store.Transaction;
import crossdock.store.UnavailableException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Gives files their final names exactly once, and never in place of another file. A file is written
 * aside under a hidden name that carries its owner. Its final name is stored, and only then given,
 * so after a crash the same publication is finished rather than a second one made.
 */
public final class Publications {
  private static final Pattern STAGED = Pattern.compile("\\.crossdock-(\\w+)-(\\w+)-\\w+\\.tmp");

  private final Store store;
  private final String owner;
  private final Set<Path> stagingFolders = ConcurrentHashMap.newKeySet();
  private final Set<Path> leftovers = ConcurrentHashMap.newKeySet();

  /** What a file is to its receipt. */
  public enum Role {
    OUTPUT,
    /** The input, moved aside while its route runs. */
    HELD,
    /** The input, after its route was done. */
    ARCHIVE,
    /** The input, after its route failed. */
    FAILED,
    /** The text that says why. */
    ERROR
  }

  /** One file of one input; {@code key} is the same whenever that input makes it again. */
  public record Slot(String receipt, String key, Role role) {
    /** The slot of a role that an input has only one file for. */
    public static Slot of(String receipt, Role role) {
      return new Slot(receipt, Option.spell(role), role);
    }
  }

  private record Row(Slot slot, Path staged, Path target) {}

  public Publications(Store store, String owner) {
    this.store = store;
    this.owner = owner;
  }

  /** A free hidden name in a folder, which is cleared at the next start if it is left behind. */
  public Path stage(Path folder, String receipt) throws IOException {
    Path absolute = folder.toAbsolutePath();
    Folders.create(absolute);
    if (!stagingFolders.contains(absolute)) {
      store.update("add-staging-folder", owner, absolute);
      stagingFolders.add(absolute);
    }
    return absolute.resolve(
        ".crossdock-" + owner + "-" + receipt + "-" + Ids.next(Instant.now()) + ".tmp");
  }

  /**
   * Publishes a staged file whose content is on the disk, and returns its name: the one wanted or,
   * if that is taken, one marked with the receipt's id. If the slot was filled before, the earlier
   * file stands. Either way the staged file is no longer the caller's.
   */
  public Path publish(Slot slot, Path staged, Path wanted) throws IOException {
    Row row = new Row(slot, staged, wanted.toAbsolutePath());
    try {
      Folders.create(folderOf(row.target()));
      StagedFile.syncFolder(folderOf(staged));
      Row stored = store.transaction(transaction -> begin(row, transaction));
      Path target = finish(stored);
      if (!stored.staged().equals(staged)) {
        Files.deleteIfExists(staged);
      }
      return target;
    } catch (UnavailableException e) {
      // Its row may or may not have been stored, so it must stay until the store can say.
      leftovers.add(staged);
      throw e;
    } catch (IOException e) {
      // The row goes first: one whose staged file is gone means that the file was published.
      if (Files.exists(staged)) {
        if (find(slot).filter(stored -> stored.staged().equals(staged)).isPresent()) {
          withdraw(slot);
        }
        Files.delete(staged);
      }
      throw e;
    }
  }

  /**
   * Renames a whole file from a user's temporary name, which other files get too, to a staged name
   * of its own. Only then does its absence after a crash prove that it was published.
   */
  public Path adopt(Path temporary, String receipt) throws IOException {
    return isOwnName(temporary)
        ? temporary
        : Files.move(temporary, stage(folderOf(temporary), receipt));
  }

  /** Completes the publication that an earlier try began in a slot, and returns the file's name. */
  public Optional<Path> finishEarlier(Slot slot) throws IOException {
    Row row = find(slot).orElse(null);
    if (row == null) {
      return Optional.empty();
    }
    // The first release stored users' temporary names. What lies there may by now be another
    // input's.
    if (!isOwnName(row.staged()) && Files.exists(row.staged()) && !isLinked(row)) {
      withdraw(slot);
      return Optional.empty();
    }
    return Optional.of(finish(row));
  }

  private static boolean isOwnName(Path staged) {
    return STAGED.matcher(staged.getFileName().toString()).matches();
  }

  /** Moves an input, across disks if need be, and returns its new name. */
  public Path move(Slot slot, Path input, Path wanted) throws IOException {
    Path staged = stage(folderOf(wanted), slot.receipt());
    try {
      Files.createLink(staged, input.toRealPath());
    } catch (FileSystemException | UnsupportedOperationException anotherDisk) {
      try {
        Files.copy(input, staged, StandardCopyOption.COPY_ATTRIBUTES);
        sync(staged);
      } catch (IOException e) {
        Files.deleteIfExists(staged);
        throw e;
      }
    }
    Path target = publish(slot, staged, wanted);
    Files.deleteIfExists(input);
    StagedFile.syncFolder(folderOf(input));
    return target;
  }

  /** The name that a slot's file was given, if it has one. */
  public Optional<Path> target(Slot slot) {
    return find(slot).map(Row::target);
  }

  /** Empties a slot, so that it can be filled again. */
  public void withdraw(Slot slot) {
    store.update("delete-publication", slot.receipt(), slot.key());
  }

  /** Waits until a file's content is on the disk. */
  public static void sync(Path file) throws IOException {
    boolean writable = Files.isWritable(file);
    try (FileChannel channel =
        FileChannel.open(file, writable ? StandardOpenOption.WRITE : StandardOpenOption.READ)) {
      channel.force(true);
    }
  }

  /**
   * Finishes the publications that a stopped instance had begun, and deletes its other staged
   * files.
   */
  public void clearAfter(String instance) throws IOException {
    for (Path folder :
        store.list("staging-folders", row -> Path.of(row.getString("folder")), instance)) {
      if (!Files.isDirectory(folder)) {
        continue;
      }
      try (DirectoryStream<Path> files =
          Files.newDirectoryStream(folder, ".crossdock-" + instance + "-*")) {
        for (Path file : files) {
          clear(file);
        }
      }
    }
    // Another instance may only have seemed gone, and then goes on using its folders.
    if (instance.equals(owner)) {
      store.update("forget-staging-folders", instance);
    }
  }

  /** Does the same for the files that this instance left when the store failed. */
  public void clearLeftovers() throws IOException {
    for (Path file : List.copyOf(leftovers)) {
      clear(file);
      leftovers.remove(file);
    }
  }

  private void clear(Path file) throws IOException {
    Matcher name = STAGED.matcher(file.getFileName().toString());
    Optional<Row> begun =
        name.matches()
            ? store.transaction(transaction -> discardUnlessBegun(name.group(2), file, transaction))
            : Optional.empty();
    if (begun.isPresent()) {
      finish(begun.get());
    }
    Files.deleteIfExists(file);
  }

  public void forgetFoldersOfTheGone() {
    store.update("forget-staging-folders-of-the-gone");
  }

  /** Stores a file's final name, or gives the row that has filled its slot already. */
  private Row begin(Row row, Transaction transaction) throws SQLException {
    lock(row.slot().receipt(), transaction);
    Optional<Row> earlier =
        transaction.one("publication", Publications::row, row.slot().receipt(), row.slot().key());
    if (earlier.isPresent()) {
      return earlier.get();
    }
    if (Files.notExists(row.staged())) {
      throw vanished(row.staged());
    }
    return save(
        Files.exists(row.target(), LinkOption.NOFOLLOW_LINKS) ? renamed(row) : row, transaction);
  }

  private Optional<Row> discardUnlessBegun(String receipt, Path staged, Transaction transaction)
      throws SQLException {
    lock(receipt, transaction);
    Optional<Row> begun =
        transaction.one("publication-of-staged", Publications::row, receipt, staged);
    if (begun.isEmpty()) {
      try {
        Files.deleteIfExists(staged);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return begun;
  }

  /**
   * An instance that only seemed gone may still be at work on a receipt. Under this lock a slot is
   * filled by one of them, and a staged file is either given a row or discarded, never both.
   */
  private void lock(String receipt, Transaction transaction) throws SQLException {
    if (store.isShared()) {
      transaction.list("lock-receipt-postgresql", row -> true, receipt);
    }
  }

  /** Says that a staged file is no longer there, which is no fault of its input. */
  public static UnavailableException vanished(Path staged) {
    return new UnavailableException(
        "the unfinished file " + staged + " was removed, and is written again", null);
  }

  /** Several instances may be finishing the same row. */
  private Path finish(Row stored) throws IOException {
    Row row = stored;
    while (Files.exists(row.staged()) && !isLinked(row)) {
      try {
        link(row);
      } catch (FileAlreadyExistsException taken) {
        if (!isLinked(row)) {
          Row other = renamed(row);
          row = store.transaction(transaction -> save(other, transaction));
        }
      } catch (NoSuchFileException e) {
        if (Files.exists(row.staged())) {
          throw e;
        }
      }
    }
    Files.deleteIfExists(row.staged());
    if (Files.isDirectory(folderOf(row.target()))) {
      StagedFile.syncFolder(folderOf(row.target()));
    }
    return row.target();
  }

  /** A rename that never replaces, which Java lacks: a link fails if its name is taken. */
  private static void link(Row row) throws IOException {
    try {
      Files.createLink(row.target(), row.staged());
      Files.deleteIfExists(row.staged());
    } catch (FileAlreadyExistsException e) {
      throw e;
    } catch (FileSystemException | UnsupportedOperationException noLinksHere) {
      Files.move(row.staged(), row.target());
    }
  }

  /**
   * Whether the staged file got its name before a crash, even if its reader has since moved it on.
   */
  private static boolean isLinked(Row row) throws IOException {
    try {
      if (row.slot().role() == Role.OUTPUT
          && row.staged().getFileSystem().supportedFileAttributeViews().contains("unix")) {
        return (Integer) Files.getAttribute(row.staged(), "unix:nlink") > 1;
      }
      return Files.exists(row.target()) && Files.isSameFile(row.staged(), row.target());
    } catch (NoSuchFileException finishedMeanwhile) {
      return Files.notExists(row.staged());
    }
  }

  private static Row renamed(Row row) {
    String name = row.target().getFileName().toString();
    Path target = row.target().resolveSibling(SafeNames.marked(name, row.slot().receipt()));
    if (name.contains(row.slot().receipt()) || Files.exists(target, LinkOption.NOFOLLOW_LINKS)) {
      target = row.target().resolveSibling(SafeNames.marked(name, Ids.next(Instant.now())));
    }
    return new Row(row.slot(), row.staged(), target);
  }

  private static Row save(Row row, Transaction transaction) throws SQLException {
    transaction.update(
        "save-publication",
        row.slot().receipt(),
        row.slot().key(),
        row.slot().role(),
        row.staged(),
        row.target());
    return row;
  }

  private Optional<Row> find(Slot slot) {
    return store.one("publication", Publications::row, slot.receipt(), slot.key());
  }

  private static Row row(ResultSet row) throws SQLException {
    Slot slot =
        new Slot(
            row.getString("receipt"),
            row.getString("send_key"),
            Transaction.constant(row, "role", Role.class));
    return new Row(slot, Path.of(row.getString("staged")), Path.of(row.getString("target")));
  }

  private static Path folderOf(Path file) {
    return requireNonNull(file.toAbsolutePath().getParent());
  }
}
