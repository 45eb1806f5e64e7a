package crossdock.bench;

import crossdock.bench.Series.Sample;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A process that the benchmark started, and what Linux says of it. */
final class Child implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofMinutes(10);
  private static final int POLL_MILLIS = 10;

  private final Process process;
  private final Path log;
  private final long started = System.nanoTime();

  /** Its standard output and error go to the log, unless the command sends them elsewhere. */
  Child(ProcessBuilder command, Path log) throws IOException {
    this.log = log;
    if (command.redirectOutput().file() == null) {
      command.redirectErrorStream(true).redirectOutput(log.toFile());
    } else {
      command.redirectError(log.toFile());
    }
    process = command.start();
  }

  long pid() {
    return process.pid();
  }

  double seconds() {
    return (System.nanoTime() - started) / 1e9;
  }

  /** Waits for it to end well, and gives the time since its start. */
  Sample finish() throws IOException, InterruptedException {
    long peak = 0;
    while (!process.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
      peak = Math.max(peak, peakBytes());
      if (seconds() > PATIENCE.toSeconds()) {
        throw failure("it did not end");
      }
    }
    Sample sample = new Sample(seconds(), peak);
    if (process.exitValue() != 0) {
      throw failure("it ended with status " + process.exitValue());
    }
    return sample;
  }

  /** Waits for something that the running process is to bring about. */
  void await(String what, Callable<Boolean> condition) throws Exception {
    double deadline = seconds() + PATIENCE.toSeconds();
    while (!condition.call()) {
      if (process.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS) || seconds() > deadline) {
        throw failure("waited in vain for " + what);
      }
    }
  }

  private IOException failure(String what) throws IOException {
    List<String> lines = Files.readAllLines(log);
    List<String> last = lines.subList(Math.max(0, lines.size() - 20), lines.size());
    return new IOException(what + "\n" + String.join("\n", last));
  }

  long peakBytes() {
    return status("VmHWM:") * 1024;
  }

  long residentBytes() {
    return status("VmRSS:") * 1024;
  }

  long threads() {
    return status("Threads:");
  }

  long openFiles() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("/proc/" + pid() + "/fd"))) {
      return files.count();
    }
  }

  /** Zero if the process has ended, or this is not Linux. */
  private long status(String key) {
    try {
      return Files.readAllLines(Path.of("/proc/" + pid() + "/status")).stream()
          .filter(line -> line.startsWith(key))
          .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
          .sum();
    } catch (IOException gone) {
      return 0;
    }
  }

  @Override
  public void close() {
    process.destroy();
    process.onExit().completeOnTimeout(process, 1, TimeUnit.MINUTES).join();
    process.destroyForcibly();
  }
}
