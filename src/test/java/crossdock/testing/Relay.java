package crossdock.testing;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;

/** Stands in front of a server, so that a test can cut it off and bring it back. */
public final class Relay implements AutoCloseable {
  private final int port = Client.freePort();
  private final String url;
  private final URI server;
  private final List<Socket> sockets = new CopyOnWriteArrayList<>();
  private volatile CompletableFuture<Boolean> flowing = CompletableFuture.completedFuture(true);
  private ServerSocket listener;

  /** One that is down, for the server of a URL, which may be a JDBC one. */
  public Relay(String url) {
    this.url = url;
    server = URI.create(url.replaceFirst("^jdbc:", ""));
  }

  /** The URL that leads through this. */
  public String url() {
    return url.replace(server.getRawAuthority().replaceFirst(".*@", ""), "127.0.0.1:" + port);
  }

  public void up() throws IOException {
    ServerSocket opened = new ServerSocket();
    opened.setReuseAddress(true);
    opened.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), port));
    listener = opened;
    new Thread(() -> accept(opened)).start();
  }

  private void accept(ServerSocket opened) {
    while (!opened.isClosed()) {
      try {
        forward(opened.accept());
      } catch (IOException closed) {
        return;
      }
    }
  }

  private void forward(Socket near) throws IOException {
    sockets.add(near);
    try {
      Socket far = new Socket(server.getHost(), server.getPort() < 0 ? 5432 : server.getPort());
      sockets.add(far);
      new Thread(() -> copy(near, far)).start();
      new Thread(() -> copy(far, near)).start();
    } catch (IOException serverIsDown) {
      near.close();
    }
  }

  private void copy(Socket from, Socket to) {
    try (from;
        to) {
      to.setTcpNoDelay(true);
      byte[] buffer = new byte[8192];
      InputStream in = from.getInputStream();
      for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
        flowing.join();
        to.getOutputStream().write(buffer, 0, count);
      }
    } catch (IOException cut) {
      sockets.remove(from);
    }
  }

  /** Keeps every connection open, but passes nothing on until {@link #resume}. */
  public void stall() {
    flowing = new CompletableFuture<>();
  }

  public void resume() {
    flowing.complete(true);
  }

  /** Cuts every connection, and refuses new ones. */
  public void down() throws IOException {
    if (listener != null) {
      listener.close();
    }
    for (Socket socket : sockets) {
      socket.close();
    }
  }

  @Override
  public void close() throws IOException {
    resume();
    down();
  }
}
