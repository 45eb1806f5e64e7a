package crossdock.testing;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.CopyOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.apache.sshd.common.config.keys.PublicKeyEntry;
import org.apache.sshd.common.file.virtualfs.VirtualFileSystemFactory;
import org.apache.sshd.common.keyprovider.KeyPairProvider;
import org.apache.sshd.server.SshServer;
import org.apache.sshd.server.session.ServerSession;
import org.apache.sshd.sftp.server.Handle;
import org.apache.sshd.sftp.server.SftpEventListener;
import org.apache.sshd.sftp.server.SftpSubsystemFactory;

/** Apache MINA's SFTP server over a folder, which tells a test what its clients do. */
public final class SftpServer implements AutoCloseable {
  public static final String PASSWORD = "p&ss+word";

  private final SshServer server = SshServer.setUpDefaultServer();
  private final KeyPair key = newKey();
  private final List<String> acts = new CopyOnWriteArrayList<>();
  private volatile boolean refusesRenames;
  private volatile Consumer<String> watcher = act -> {};

  public SftpServer(Path root) throws IOException {
    SftpSubsystemFactory sftp = new SftpSubsystemFactory();
    sftp.addSftpEventListener(new Witness());
    server.setHost("127.0.0.1");
    server.setKeyPairProvider(KeyPairProvider.wrap(key));
    server.setPasswordAuthenticator(
        (user, password, session) -> {
          note("login " + user);
          return password.equals(PASSWORD);
        });
    server.setFileSystemFactory(new VirtualFileSystemFactory(Files.createDirectories(root)));
    server.setSubsystemFactories(List.of(sftp));
    server.start();
  }

  private static KeyPair newKey() {
    try {
      KeyPairGenerator keys = KeyPairGenerator.getInstance("EC");
      keys.initialize(256);
      return keys.generateKeyPair();
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }

  public int port() {
    return server.getPort();
  }

  /** The line of a known_hosts file for this server. */
  public String knownHost() {
    return lineFor(key);
  }

  /** A line that gives this server another key than it has. */
  public String wrongHost() {
    return lineFor(newKey());
  }

  private String lineFor(KeyPair pair) {
    return "[127.0.0.1]:" + port() + " " + PublicKeyEntry.toString(pair.getPublic()) + "\n";
  }

  /** Each login, and each file that was opened, named or removed, as in {@code opened /a.csv}. */
  public List<String> acts() {
    return acts;
  }

  /** Calls this at each act, before the client is answered. If it throws, the act fails. */
  public void watch(Consumer<String> each) {
    watcher = each;
  }

  public void refuseRenames() {
    refusesRenames = true;
  }

  /** Cuts every connection. */
  public void hangUp() {
    server.getActiveSessions().forEach(session -> session.close(true));
  }

  private void note(String act) {
    acts.add(act);
    watcher.accept(act);
  }

  @Override
  public void close() throws IOException {
    server.stop(true);
  }

  private final class Witness implements SftpEventListener {
    @Override
    public void open(ServerSession session, String id, Handle handle) {
      if (!Files.isDirectory(handle.getFile())) {
        note("opened " + handle.getFile());
      }
    }

    @Override
    public void moving(ServerSession session, Path from, Path to, Collection<CopyOption> how)
        throws IOException {
      if (refusesRenames) {
        throw new AccessDeniedException(to.toString());
      }
    }

    @Override
    public void moved(
        ServerSession session, Path from, Path to, Collection<CopyOption> how, Throwable fault) {
      note("named " + to);
    }

    @Override
    public void removing(ServerSession session, Path file, boolean isDirectory) {
      note("removing " + file);
    }
  }
}
