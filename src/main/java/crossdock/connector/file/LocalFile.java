package crossdock.connector.file;

import static java.util.Objects.requireNonNull;

import crossdock.connector.filestore.PolledFile;
import crossdock.convert.StagedFile;
import crossdock.format.ByteSource;
import crossdock.intake.Disposition;
import crossdock.intake.Stores;
import crossdock.outbox.Publications;
import crossdock.outbox.Publications.Role;
import crossdock.outbox.Publications.Slot;
import crossdock.store.SafeNames;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Optional;
import org.apache.camel.Exchange;
import org.jspecify.annotations.Nullable;

/**
 * One file of a {@link LocalFolder}. It is moved to where its endpoint wants it, never in place of
 * another.
 */
final class LocalFile implements PolledFile, ByteSource {
  private static final String ERROR_SUFFIX = ".error.txt";

  private final LocalFolderEndpoint endpoint;
  private final Stores stores;
  private final Publications publications;
  private final Path listed;
  private final String fingerprint;
  private final Targets targets;
  private volatile Path current;

  /**
   * Where a file goes before its route, and after that is done or has failed. Settled before the
   * route renames anything.
   */
  record Targets(@Nullable Path held, Path done, Path failed) {}

  LocalFile(LocalFolderEndpoint endpoint, Path listed, String fingerprint, Targets targets) {
    this.endpoint = endpoint;
    this.stores = endpoint.context().intake().stores();
    this.publications = stores.publications();
    this.listed = listed;
    this.current = listed;
    this.fingerprint = fingerprint;
    this.targets = targets;
  }

  /** Empty if the file is gone. */
  static Optional<String> fingerprint(Path file) {
    try {
      BasicFileAttributes now = Files.readAttributes(file, BasicFileAttributes.class);
      // A device's number may differ after a reboot, and from one machine to the next.
      String inode = String.valueOf(now.fileKey()).replaceFirst("dev=\\w+,", "");
      return Optional.of(now.size() + " " + now.lastModifiedTime() + " " + inode);
    } catch (IOException gone) {
      return Optional.empty();
    }
  }

  @Override
  public String fingerprint() {
    return fingerprint;
  }

  @Override
  public String source() {
    return LocalFolder.KEY + listed.getParent();
  }

  @Override
  public ByteSource bytes() {
    return this;
  }

  @Override
  public InputStream open() throws IOException {
    return Files.newInputStream(current);
  }

  @Override
  public long size() throws IOException {
    return Files.size(current);
  }

  @Override
  public boolean isUnchanged() {
    return fingerprint(current).filter(fingerprint::equals).isPresent();
  }

  /** Carries out {@code preMove}. */
  @Override
  public void begin(Exchange exchange, String receipt) throws IOException {
    Path held = targets.held();
    if (held != null) {
      Slot slot = Slot.of(receipt, Role.HELD);
      publications.withdraw(slot);
      current = publications.move(slot, listed, held);
      exchange.getMessage().setBody(current.toFile());
    }
  }

  @Override
  public void putBack(String receipt) throws IOException {
    if (!current.equals(listed)) {
      putBack(publications, receipt, listed);
    }
  }

  /** Undoes {@code preMove} for a file whose route did not end. */
  static void putBack(Publications publications, String receipt, Path original) throws IOException {
    Optional<Path> held = publications.target(Slot.of(receipt, Role.HELD)).filter(Files::exists);
    if (held.isEmpty()) {
      return;
    }
    if (Files.notExists(original)) {
      Files.move(held.get(), original);
    } else if (Files.isSameFile(held.get(), original)) {
      Files.delete(held.get());
    } else {
      Files.move(
          held.get(),
          original.resolveSibling(SafeNames.marked(original.getFileName().toString(), receipt)));
    }
  }

  @Override
  public boolean finish(Disposition disposition) throws IOException {
    String receipt = disposition.receipt();
    if (disposition.isFailed() && (!endpoint.isNoop() || endpoint.getMoveFailed() != null)) {
      publications.move(Slot.of(receipt, Role.FAILED), current, writeErrorFile(disposition));
    } else if (endpoint.isDelete()) {
      Files.deleteIfExists(current);
      StagedFile.syncFolder(requireNonNull(current.getParent()));
    } else if (!endpoint.isNoop()) {
      publications.move(Slot.of(receipt, Role.ARCHIVE), current, targets.done());
    }
    // Camel remembers a file that it leaves in place, but only in this instance's memory.
    boolean readsOnce = endpoint.isNoop() && Boolean.TRUE.equals(endpoint.isIdempotent());
    return readsOnce && stores.leases().areContested() && Files.exists(listed);
  }

  /** Returns the name for the failed input that goes with the error file's. */
  private Path writeErrorFile(Disposition disposition) throws IOException {
    Path wanted = targets.failed();
    String name = SafeNames.fitted(wanted.getFileName().toString());
    if (Files.exists(wanted.resolveSibling(name))
        || Files.exists(wanted.resolveSibling(name + ERROR_SUFFIX))) {
      name = SafeNames.marked(name, disposition.receipt());
    }
    Path staged = publications.stage(requireNonNull(wanted.getParent()), disposition.receipt());
    Files.writeString(staged, disposition.reason() + "\n\nreceipt " + disposition.receipt() + "\n");
    Publications.sync(staged);
    Path error =
        publications.publish(
            Slot.of(disposition.receipt(), Role.ERROR),
            staged,
            wanted.resolveSibling(name + ERROR_SUFFIX));
    return error.resolveSibling(
        error.getFileName().toString().replaceFirst("\\.error(-\\w+)?\\.txt$", ""));
  }
}
