package crossdock.connector.sftp;

import com.jcraft.jsch.SocketFactory;
import crossdock.background.BackgroundTasks;
import crossdock.background.RepeatingTask;
import crossdock.format.BackgroundTask;
import java.io.FilterInputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.camel.component.file.remote.RemoteFileConfiguration;
import org.apache.camel.component.file.remote.SftpConfiguration;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a connection on which an operation makes no progress. A server can go on answering
 * keep-alives while its disk hangs, and the client would then wait for ever.
 */
final class StallWatchdog implements SocketFactory {
  /** Keep-alives and their answers come to far less. */
  private static final int PROGRESS_BYTES = 2_048;

  private final RemoteFileConfiguration options;
  private final BackgroundTasks tasks;
  private final AtomicLong traffic = new AtomicLong();
  private volatile @Nullable Socket socket;

  StallWatchdog(RemoteFileConfiguration options, BackgroundTasks tasks) {
    this.options = options;
    this.tasks = tasks;
  }

  /** Runs an operation, which fails if it stalls for the endpoint's {@code timeout}. */
  <T> T watch(BackgroundTask.Work<T> operation) throws IOException {
    Duration timeout = Duration.ofMillis(options.getTimeout());
    if (timeout.isZero()) {
      return operation.run();
    }
    RepeatingTask watching =
        tasks.repeat(timeout, "watch an SFTP transfer", task -> cutIfStalled(task, timeout));
    try {
      return operation.run();
    } finally {
      RepeatingTask.stopAll(List.of(watching), Duration.ZERO);
    }
  }

  private void cutIfStalled(RepeatingTask task, Duration timeout) throws IOException {
    for (long before = traffic.get(); task.pause(timeout); before = traffic.get()) {
      Socket current = socket;
      if (current != null && traffic.get() - before < PROGRESS_BYTES) {
        current.close();
      }
    }
  }

  @Override
  public Socket createSocket(String host, int port) throws IOException {
    Socket created = new Socket();
    try {
      if (options instanceof SftpConfiguration sftp && sftp.getBindAddress() != null) {
        created.bind(new InetSocketAddress(sftp.getBindAddress(), 0));
      }
      created.connect(new InetSocketAddress(host, port), options.getConnectTimeout());
    } catch (IOException e) {
      created.close();
      throw e;
    }
    socket = created;
    return created;
  }

  @Override
  public InputStream getInputStream(Socket connected) throws IOException {
    return new FilterInputStream(connected.getInputStream()) {
      @Override
      public int read(byte[] bytes, int offset, int length) throws IOException {
        int count = in.read(bytes, offset, length);
        traffic.addAndGet(Math.max(0, count));
        return count;
      }
    };
  }

  @Override
  public OutputStream getOutputStream(Socket connected) throws IOException {
    return new FilterOutputStream(connected.getOutputStream()) {
      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        out.write(bytes, offset, length);
        traffic.addAndGet(length);
      }
    };
  }
}
