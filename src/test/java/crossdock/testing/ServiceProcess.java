package crossdock.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;

/**
 * The real {@code ./crossdock run} as a process of its own, which can be killed and started again.
 */
public final class ServiceProcess extends Client implements AutoCloseable {
  public static final String LAUNCHER = Path.of("crossdock").toAbsolutePath().toString();

  private final ProcessBuilder builder;
  private final Path log;
  private Process process;

  /** Works in {@code folder}, with its data in {@code data} there. */
  public ServiceProcess(Path folder, Map<String, String> environment, String... arguments) {
    super(folder.resolve("data"), freePort(), freePort());
    List<String> command =
        new ArrayList<>(
            List.of(LAUNCHER, "run", "--port", "" + port(), "--broker-port", "" + brokerPort()));
    command.addAll(List.of(arguments));
    log = folder.resolve("service.log");
    builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()));
    builder.environment().put("JAVA_OPTS", "-Xmx256m -XX:TieredStopAtLevel=1 -XX:+UseSerialGC");
    builder.environment().putAll(environment);
  }

  /** Has it started by another launcher, with this environment and no other. */
  public ServiceProcess launchedBy(Path launcher, Map<String, String> wholeEnvironment) {
    builder.command().set(0, launcher.toString());
    builder.environment().clear();
    builder.environment().putAll(wholeEnvironment);
    return this;
  }

  public ServiceProcess start() throws IOException {
    process = builder.start();
    return this;
  }

  public ServiceProcess awaitReady() throws IOException {
    soon()
        .atMost(Duration.ofMinutes(3))
        .ignoreExceptions()
        .until(() -> !process.isAlive() || get("/health/ready").statusCode() == 200);
    assertThat(process.isAlive()).as(log()).isTrue();
    return this;
  }

  public boolean isAlive() {
    return process != null && process.isAlive();
  }

  public String log() throws IOException {
    return Files.readString(log);
  }

  /** Sends SIGTERM, and gives the exit status to come. */
  public CompletableFuture<Integer> terminate() {
    process.destroy();
    return process.onExit().thenApply(Process::exitValue);
  }

  /** Sends SIGKILL. */
  @Override
  public void close() throws InterruptedException {
    if (process != null) {
      process.destroyForcibly().waitFor();
    }
  }
}
