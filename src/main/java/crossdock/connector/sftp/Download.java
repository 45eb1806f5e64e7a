package crossdock.connector.sftp;

import crossdock.format.ByteSource;
import crossdock.record.OutageException;
import crossdock.record.Scratch;
import crossdock.store.UnavailableException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.apache.camel.component.file.GenericFile;
import org.apache.camel.component.file.GenericFileOperationFailedException;
import org.jspecify.annotations.Nullable;

/** A remote file's bytes, which are fetched when they are first needed. */
final class Download implements ByteSource {
  private final SftpConnection server;
  private final GenericFile<?> remote;
  private final Scratch scratch;
  private @Nullable Path copy;

  Download(SftpConnection server, GenericFile<?> remote, Scratch scratch) {
    this.server = server;
    this.remote = remote;
    this.scratch = scratch;
  }

  GenericFile<?> remote() {
    return remote;
  }

  /** The copy on this machine: the whole file, in the state in which it was listed. */
  synchronized Path fetch() throws IOException {
    if (copy == null) {
      Path fresh = scratch.newFile();
      boolean whole;
      try {
        server.download(remote.getAbsoluteFilePath(), fresh);
        // A link is listed with a length of its own.
        whole =
            server.isLink(remote)
                || (Files.size(fresh) == remote.getFileLength() && server.isUnchanged(remote));
      } catch (IOException | GenericFileOperationFailedException e) {
        throw new OutageException(server.explain(e));
      }
      if (!whole) {
        throw new UnavailableException(
            remote.getFileNameOnly() + " changed while it was read, and is taken again", null);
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
    return copy == null ? remote.getFileLength() : Files.size(copy);
  }

  @Override
  public synchronized Optional<Path> file() {
    return Optional.ofNullable(copy);
  }
}
