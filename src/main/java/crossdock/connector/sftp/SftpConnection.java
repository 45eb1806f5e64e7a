package crossdock.connector.sftp;

import com.jcraft.jsch.ChannelSftp;
import com.jcraft.jsch.JSchChangedHostKeyException;
import com.jcraft.jsch.JSchHostKeyException;
import com.jcraft.jsch.SftpException;
import crossdock.camel.intake.Failures;
import crossdock.convert.Explanation;
import crossdock.store.Ids;
import crossdock.store.SafeNames;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.apache.camel.Exchange;
import org.apache.camel.ExchangePropertyKey;
import org.apache.camel.component.file.GenericFile;
import org.apache.camel.component.file.GenericFileOperationFailedException;
import org.apache.camel.component.file.remote.RemoteFileConfiguration;
import org.apache.camel.component.file.remote.SftpOperations;
import org.apache.camel.component.file.remote.SftpRemoteFile;
import org.apache.camel.util.FileUtil;
import org.jspecify.annotations.Nullable;

/** One connection to an SFTP server. One thread may use it at a time. */
final class SftpConnection extends SftpOperations {
  private static final Duration FIRST_PAUSE = Duration.ofSeconds(1);
  private static final Duration LONGEST_PAUSE = Duration.ofSeconds(30);

  private final SafeSftpEndpoint endpoint;
  private Duration pause = FIRST_PAUSE;
  private @Nullable GenericFileOperationFailedException lastRefusal;
  private long retryAt;

  SftpConnection(SafeSftpEndpoint endpoint) {
    super(endpoint.getProxy());
    this.endpoint = endpoint;
    setEndpoint(endpoint);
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

  /** Whether the server answered with a refusal, rather than not at all. */
  boolean hasRefused(GenericFileOperationFailedException fault) {
    return !isTransportError(fault);
  }

  static boolean isNoSuchFile(Throwable fault) {
    return Explanation.find(fault, SftpException.class)
        .filter(answer -> answer.id == ChannelSftp.SSH_FX_NO_SUCH_FILE)
        .isPresent();
  }

  /** Camel's own way of asking lists the whole folder. */
  boolean has(String path) {
    try {
      isSymbolicLink(path);
      return true;
    } catch (GenericFileOperationFailedException e) {
      if (isNoSuchFile(e)) {
        return false;
      }
      throw e;
    }
  }

  @Override
  public boolean existsFile(String path) {
    return has(path);
  }

  /** What tells one state of a listed file from another, without reading it. */
  static String fingerprint(GenericFile<?> file) {
    return file.getFileLength() + " " + file.getLastModified();
  }

  /** Whether the file is there, and as it was listed. */
  boolean isUnchanged(GenericFile<?> file) {
    try {
      return Stream.of(listFiles(file.getAbsoluteFilePath()))
          .anyMatch(
              now ->
                  now.getFileLength() == file.getFileLength()
                      && now.getLastModified() == file.getLastModified());
    } catch (GenericFileOperationFailedException e) {
      if (isNoSuchFile(e)) {
        return false;
      }
      throw e;
    }
  }

  boolean isLink(GenericFile<?> file) {
    return file.getFile() instanceof SftpRemoteFile<?> listed && listed.isSymbolicLink();
  }

  /** What receipts call the endpoint. */
  String source() {
    return Failures.endpointName(endpoint.getEndpointUri());
  }

  /** What tells a path from every other, since each login may have folders of its own. */
  String keyOf(String path) {
    return endpoint.remoteServerInformation() + "/" + path;
  }

  /** Copies a file to this machine. */
  void download(String path, Path copy) throws IOException {
    GenericFile<?> file = newGenericFile();
    Exchange transfer = endpoint.createExchange();
    transfer.setProperty(ExchangePropertyKey.FILE_EXCHANGE_FILE, file);
    retrieveFile(path, transfer, -1);
    try (InputStream in = (InputStream) file.getBody();
        OutputStream out = Files.newOutputStream(copy)) {
      in.transferTo(out);
    }
  }

  /** The path if it is free, and otherwise a free one that is marked with the receipt's id. */
  String freeName(String wanted, String receipt) {
    String name = FileUtil.stripPath(wanted);
    String path = beside(wanted, SafeNames.fitted(name));
    for (String mark = receipt; has(path); mark = Ids.next(Instant.now())) {
      path = beside(wanted, SafeNames.marked(name, mark));
    }
    return path;
  }

  static String beside(String path, String name) {
    return path.substring(0, path.lastIndexOf('/') + 1) + name;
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
    String cause = Explanation.of(fault);
    String act = String.valueOf(fault.getMessage());
    // Camel names the act and the path, and the innermost cause says why.
    return server
        + (act.matches("(?s)Cannot (?!connect).*") && !act.equals(cause) ? act + ": " : "")
        + cause;
  }
}
