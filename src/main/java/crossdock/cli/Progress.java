package crossdock.cli;

import crossdock.format.ByteSource;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import me.tongfei.progressbar.ConsoleProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/**
 * An input that shows on a terminal how far each pass over it has come, once the work proves long.
 */
final class Progress implements ByteSource, AutoCloseable {
  private static final Duration QUIET = Duration.ofSeconds(1);
  private static final int WIDTH = 78;

  private final ByteSource bytes;
  private final Terminal terminal;
  private final long started = System.nanoTime();
  private @Nullable ProgressBar bar;

  Progress(ByteSource bytes, Terminal terminal) {
    this.bytes = bytes;
    this.terminal = terminal;
  }

  @Override
  public InputStream open() throws IOException {
    return terminal.interactive() ? new Pass(bytes.open()) : bytes.open();
  }

  @Override
  public long size() throws IOException {
    return bytes.size();
  }

  @Override
  public Optional<Path> file() {
    return bytes.file();
  }

  private synchronized void show(long done) throws IOException {
    if (bar == null && System.nanoTime() - started > QUIET.toNanos()) {
      bar =
          new ProgressBarBuilder()
              .setTaskName("Reading")
              .setInitialMax(size())
              .setUnit(" MB", 1_000_000)
              .setStyle(ProgressBarStyle.ASCII)
              .setUpdateIntervalMillis(200)
              .hideEta()
              .setConsumer(new ConsoleProgressBarConsumer(System.err, WIDTH))
              .clearDisplayOnFinish()
              .build();
    }
    if (bar != null) {
      bar.stepTo(done);
    }
  }

  @Override
  public synchronized void close() {
    if (bar != null) {
      bar.close();
    }
  }

  private final class Pass extends FilterInputStream {
    private long done;

    Pass(InputStream in) {
      super(in);
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
      int count = in.read(buffer, offset, length);
      done += Math.max(count, 0);
      show(done);
      return count;
    }
  }
}
