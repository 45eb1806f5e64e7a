package crossdock.connector.sftp;

import static java.util.Objects.requireNonNull;

import com.jcraft.jsch.ChannelSftp;
import com.jcraft.jsch.JSchChangedHostKeyException;
import com.jcraft.jsch.JSchException;
import com.jcraft.jsch.JSchHostKeyException;
import com.jcraft.jsch.Session;
import com.jcraft.jsch.SftpException;
import crossdock.connector.filestore.FileStore;
import crossdock.connector.filestore.ListingWindow;
import crossdock.convert.Explanation;
import crossdock.record.OutageException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.apache.camel.Exchange;
import org.apache.camel.ExchangePropertyKey;
import org.apache.camel.component.file.GenericFile;
import org.apache.camel.component.file.GenericFileOperationFailedException;
import org.apache.camel.component.file.remote.RemoteFileConfiguration;
import org.apache.camel.component.file.remote.SftpOperations;
import org.apache.camel.component.file.remote.SftpRemoteFile;
import org.apache.camel.component.file.remote.SftpRemoteFileJCraft;
import org.apache.camel.util.FileUtil;
import org.jspecify.annotations.Nullable;

/** One connection to an SFTP server. One thread may use it at a time. */
final class SftpConnection extends SftpOperations implements FileStore {
  private static final Duration FIRST_PAUSE = Duration.ofSeconds(1);
  private static final Duration LONGEST_PAUSE = Duration.ofSeconds(30);

  private final SftpFolderEndpoint endpoint;
  private final StallWatchdog watchdog;
  private @Nullable Session session;

  /** Null while whole folders are listed. */
  private @Nullable ListingWindow window;

  private Duration pause = FIRST_PAUSE;
  private @Nullable GenericFileOperationFailedException lastRefusal;
  private long retryAt;

  SftpConnection(SftpFolderEndpoint endpoint) {
    super(endpoint.getProxy());
    this.endpoint = endpoint;
    this.watchdog = new StallWatchdog(endpoint.getConfiguration(), endpoint.tasks());
    setEndpoint(endpoint);
  }

  @Override
  protected Session createSession(RemoteFileConfiguration login) throws JSchException {
    Session created = super.createSession(login);
    created.setSocketFactory(watchdog);
    session = created;
    return created;
  }

  StallWatchdog watchdog() {
    return watchdog;
  }

  /** Has each listing give only a window of a large folder's files. */
  void listThrough(ListingWindow files) {
    window = files;
  }

  @Override
  public SftpRemoteFile<?>[] listFiles(String folder) {
    try {
      ListingWindow files = window;
      return watchdog.watch(
          () -> files == null ? super.listFiles(folder) : listWindow(folder, files));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Camel's own listing has every entry in memory, and its channel is private. */
  private SftpRemoteFile<?>[] listWindow(String folder, ListingWindow files) {
    List<SftpRemoteFile<?>> entries = new ArrayList<>();
    try {
      ChannelSftp channel = (ChannelSftp) requireNonNull(session).openChannel("sftp");
      try {
        channel.connect(endpoint.getConfiguration().getConnectTimeout());
        channel.setFilenameEncoding(
            Charset.forName(endpoint.getConfiguration().getFilenameEncoding()));
        channel.ls(
            folder.replaceAll("[*?]", "\\\\$0"),
            entry -> {
              if (entry.getAttrs().isDir() || files.includesNext()) {
                entries.add(new SftpRemoteFileJCraft(entry));
              }
              return ChannelSftp.LsEntrySelector.CONTINUE;
            });
      } finally {
        channel.disconnect();
      }
    } catch (JSchException oneChannelOnly) {
      return super.listFiles(folder);
    } catch (SftpException e) {
      throw new GenericFileOperationFailedException("Cannot list directory: " + folder, e);
    }
    return entries.toArray(SftpRemoteFile<?>[]::new);
  }

  @Override
  public String readable(String name) {
    return FileNameCharsetProvider.readable(name);
  }

  /** Logins that fail are made ever more seldom, since servers shut out those who keep trying. */
  @Override
  public boolean connect(RemoteFileConfiguration login, @Nullable Exchange exchange) {
    if (lastRefusal != null && System.nanoTime() - retryAt < 0) {
      throw lastRefusal;
    }
    try {
      boolean connected = super.connect(login, exchange);
      lastRefusal = null;
      pause = FIRST_PAUSE;
      return connected;
    } catch (GenericFileOperationFailedException e) {
      forceDisconnect();
      lastRefusal = e;
      retryAt = System.nanoTime() + pause.toNanos();
      pause = Collections.min(List.of(pause.multipliedBy(2), LONGEST_PAUSE));
      throw e;
    }
  }

  @Override
  public String keyOf(String path) {
    return endpoint.remoteServerInformation() + "/" + path;
  }

  @Override
  public String nameOf(String path) {
    return "sftp:"
        + endpoint.getConfiguration().getHost()
        + ":"
        + endpoint.getConfiguration().getPort()
        + "/"
        + path;
  }

  @Override
  public boolean has(String path) throws IOException {
    return call(() -> existsFile(path));
  }

  /** Camel's own way of asking lists the whole folder. */
  @Override
  public boolean existsFile(String path) {
    return unlessMissing(
        () -> {
          isSymbolicLink(path);
          return true;
        });
  }

  @Override
  public boolean isUnchanged(GenericFile<?> file) throws IOException {
    return call(
        () ->
            unlessMissing(
                () ->
                    Stream.of(super.listFiles(file.getAbsoluteFilePath()))
                        .anyMatch(
                            now ->
                                now.getFileLength() == file.getFileLength()
                                    && now.getLastModified() == file.getLastModified())));
  }

  /** A file that cannot be read now is no fault of its content, so every failure is an outage. */
  @Override
  public boolean download(GenericFile<?> listed, Path copy) throws IOException {
    try {
      GenericFile<?> file = newGenericFile();
      Exchange transfer = endpoint.createExchange();
      transfer.setProperty(ExchangePropertyKey.FILE_EXCHANGE_FILE, file);
      call(() -> retrieveFile(listed.getAbsoluteFilePath(), transfer, -1));
      try (InputStream in = (InputStream) file.getBody();
          OutputStream out = Files.newOutputStream(copy)) {
        watchdog.watch(() -> in.transferTo(out));
      }
    } catch (IOException e) {
      throw e instanceof OutageException
          ? e
          : new OutageException(e.getCause() == null ? explain(e) : String.valueOf(e.getMessage()));
    }
    // A link is listed with a length of its own.
    return (listed.getFile() instanceof SftpRemoteFile<?> entry && entry.isSymbolicLink())
        || (Files.size(copy) == listed.getFileLength() && isUnchanged(listed));
  }

  @Override
  public void move(String path, String newPath) throws IOException {
    String folder = FileUtil.onlyPath(newPath);
    if (folder != null && !folder.equals(FileUtil.onlyPath(path))) {
      call(() -> buildDirectory(folder, false));
    }
    call(() -> renameFile(path, newPath));
  }

  @Override
  public void delete(String path) throws IOException {
    call(() -> unlessMissing(() -> deleteFile(path)));
  }

  private boolean call(BooleanSupplier operation) throws IOException {
    try {
      if (!isConnected()) {
        connect(endpoint.getConfiguration(), null);
      }
      return watchdog.watch(operation::getAsBoolean);
    } catch (GenericFileOperationFailedException e) {
      throw failure(e);
    }
  }

  private static boolean unlessMissing(BooleanSupplier operation) {
    try {
      return operation.getAsBoolean();
    } catch (GenericFileOperationFailedException e) {
      if (Explanation.find(e, SftpException.class)
          .filter(answer -> answer.id == ChannelSftp.SSH_FX_NO_SUCH_FILE)
          .isPresent()) {
        return false;
      }
      throw e;
    }
  }

  /** An outage if the server did not answer, and else its refusal. */
  IOException failure(GenericFileOperationFailedException fault) {
    if (!isTransportError(fault) && isConnected()) {
      return new IOException(explain(fault));
    }
    forceDisconnect();
    return new OutageException(explain(fault));
  }

  /** A fault of the client's, for users. */
  String explain(Throwable fault) {
    RemoteFileConfiguration login = endpoint.getConfiguration();
    String server = "SFTP at " + login.getHost() + ":" + login.getPort() + ": ";
    if (Explanation.find(fault, JSchChangedHostKeyException.class).isPresent()) {
      return server + "its host key is not the known one (ask its owner whether it has changed)";
    }
    if (Explanation.find(fault, JSchHostKeyException.class).isPresent()) {
      return server
          + "its host key is not known (check the line that ssh-keyscan -p "
          + login.getPort()
          + " "
          + login.getHost()
          + " prints, and add it to the knownHostsFile)";
    }
    // Where the server has answered, Camel's message names the operation and the path.
    boolean answered = fault.getCause() instanceof SftpException;
    return server + (answered ? fault.getMessage() + ": " : "") + Explanation.of(fault);
  }
}
