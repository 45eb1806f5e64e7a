package crossdock.cli;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import crossdock.testing.Client;
import crossdock.testing.ServiceProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Types each {@code sh} block of the tutorial into a shell. Each line of a {@code text} block after
 * it must be in what that prints.
 */
class TutorialIT {
  private static final Pattern BLOCK =
      Pattern.compile(
          "(?s)(?:<!-- exit status (?<status>\\d) -->\n)?```sh\n(?<commands>.*?)```\n(?:\n```text\n(?<shown>.*?)```)?");

  @TempDir Path folder;

  private final List<Process> started = new ArrayList<>();

  @AfterEach
  void stop() throws InterruptedException {
    for (Process process : started) {
      process.destroyForcibly().waitFor();
    }
  }

  @Test
  void everyCommandDoesWhatThePageSays() throws Exception {
    String page = Files.readString(Path.of("docs/tutorial.md"));
    Files.createSymbolicLink(folder.resolve("crossdock"), Path.of(ServiceProcess.LAUNCHER));
    int blocks = 0;
    for (Matcher block = BLOCK.matcher(page); block.find(); blocks++) {
      String commands = block.group("commands");
      int status = Integer.parseInt(requireNonNullElse(block.group("status"), "0"));
      List<String> shown = requireNonNullElse(block.group("shown"), "").lines().toList();
      if (commands.startsWith("./crossdock run")) {
        Path log = folder.resolve("service.log");
        start("exec " + commands, log);
        Client.soon().untilAsserted(() -> assertShows(log, commands, shown));
      } else if (commands.startsWith("cat data/")) {
        Client.soon().untilAsserted(() -> run(commands, status, shown));
      } else {
        run(commands, status, shown);
      }
    }

    assertThat(blocks).isPositive().isEqualTo(page.split("```sh", -1).length - 1);
  }

  private void run(String commands, int status, List<String> shown) throws Exception {
    Path log = folder.resolve("command.log");
    Process process = start(commands, log);

    assertThat(process.waitFor(Client.PATIENCE.toSeconds(), TimeUnit.SECONDS))
        .as(commands)
        .isTrue();
    assertShows(log, commands, shown);
    assertThat(process.exitValue()).as(commands + Files.readString(log)).isEqualTo(status);
  }

  private static void assertShows(Path log, String commands, List<String> shown)
      throws IOException {
    if (!shown.isEmpty()) {
      assertThat(Files.readString(log)).as(commands).containsSubsequence(shown);
    }
  }

  private Process start(String commands, Path log) throws IOException {
    ProcessBuilder shell =
        new ProcessBuilder("sh", "-ec", commands)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    shell.environment().put("JAVA_OPTS", "-Xmx256m -XX:TieredStopAtLevel=1 -XX:+UseSerialGC");
    shell.environment().put("CROSSDOCK_HTTP_PORT", Integer.toString(Client.freePort()));
    shell.environment().put("CROSSDOCK_BROKER_PORT", Integer.toString(Client.freePort()));
    Process process = shell.start();
    started.add(process);
    return process;
  }
}
