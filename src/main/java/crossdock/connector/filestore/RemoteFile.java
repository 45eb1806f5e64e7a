package crossdock.connector.filestore;

import crossdock.camel.body.Workspace;
import crossdock.camel.intake.EndpointNames;
import crossdock.connector.ConnectorContext;
import crossdock.format.ByteSource;
import crossdock.intake.Disposition;
import crossdock.outbox.Publications;
import crossdock.record.Scratch;
import crossdock.store.SafeNames;
import crossdock.store.UnavailableException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.apache.camel.Exchange;
import org.apache.camel.component.file.GenericFile;
import org.jspecify.annotations.Nullable;

/** One file of a {@link RemoteFolder}. Its bytes are fetched when they are first needed. */
final class RemoteFile implements PolledFile, ByteSource {
  private final RemoteFolder folder;
  private final FileStore store;
  private final GenericFile<?> listed;
  private final Scratch scratch;
  private final @Nullable String doneTarget;
  private final @Nullable String failedTarget;
  private @Nullable Path copy;

  RemoteFile(
      RemoteFolder folder,
      GenericFile<?> listed,
      Scratch scratch,
      @Nullable String doneTarget,
      @Nullable String failedTarget) {
    this.folder = folder;
    this.store = folder.store();
    this.listed = listed;
    this.scratch = scratch;
    this.doneTarget = doneTarget;
    this.failedTarget = failedTarget;
  }

  @Override
  public String source() {
    return EndpointNames.of(folder.endpoint());
  }

  @Override
  public String fingerprint() {
    return RemoteFolder.fingerprint(listed);
  }

  @Override
  public ByteSource bytes() {
    return this;
  }

  /** The route reads a copy, which cannot change. */
  @Override
  public boolean isUnchanged() {
    return true;
  }

  @Override
  public void begin(Exchange exchange, String receipt) throws IOException {
    exchange.getMessage().setBody(Workspace.of(exchange).payload(this));
  }

  @Override
  public boolean finish(Disposition disposition) throws IOException {
    String path = listed.getAbsoluteFilePath();
    String target = disposition.isFailed() ? failedTarget : doneTarget;
    if (target == null && folder.endpoint().isNoop()) {
      folder.stability().finish(path, fingerprint());
      return true;
    }
    if (target == null && (disposition.isFailed() || !folder.endpoint().isDelete())) {
      archive(disposition);
    }
    // Whatever else has the name by now is another input.
    if (store.isUnchanged(listed)) {
      if (target == null) {
        store.delete(path);
      } else {
        store.move(path, store.freeName(target, disposition.receipt()));
      }
    }
    folder.stability().forget(path);
    return false;
  }

  private void archive(Disposition disposition) throws IOException {
    ConnectorContext context = folder.context();
    Publications publications = context.intake().stores().publications();
    Publications.Slot slot =
        Publications.Slot.of(
            disposition.receipt(),
            disposition.isFailed() ? Publications.Role.FAILED : Publications.Role.ARCHIVE);
    if (publications.target(slot).isEmpty()) {
      Path file = fetch();
      Publications.sync(file);
      Path archive = disposition.isFailed() ? context.failedFolder() : context.archiveFolder();
      publications.move(
          slot,
          file,
          archive.resolve(SafeNames.fromSender(store.readable(listed.getFileNameOnly()))));
    }
  }

  private synchronized Path fetch() throws IOException {
    if (copy == null) {
      Path fresh = scratch.newFile();
      if (!store.download(listed, fresh)) {
        throw new UnavailableException(
            listed.getFileNameOnly() + " changed while it was read, and is taken again", null);
      }
      copy = fresh;
    }
    return copy;
  }

  @Override
  public InputStream open() throws IOException {
    return Files.newInputStream(fetch());
  }

  @Override
  public synchronized long size() throws IOException {
    return copy == null ? listed.getFileLength() : Files.size(copy);
  }

  @Override
  public synchronized Optional<Path> file() {
    return Optional.ofNullable(copy);
  }
}
