package crossdock.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs the cases that are kept as data. A case starts with {@code === what it shows}. Each {@code
 * --- NAME} starts a file, and each {@code $ ARGUMENTS} runs a command. What it must print follows,
 * with {@code !} before each text that its messages must hold and {@code ?} before a status other
 * than 0. A command without a {@code !} must give no message.
 */
class CommandCasesTest {
  @TempDir Path folder;

  static Stream<Arguments> cases() throws IOException {
    return casesIn("maps.txt", "drafts.txt", "partners.txt");
  }

  static Stream<Arguments> casesIn(String... files) throws IOException {
    List<Arguments> cases = new ArrayList<>();
    for (String file : files) {
      try (InputStream in = CommandCasesTest.class.getResourceAsStream("cases/" + file)) {
        Stream.of(new String(in.readAllBytes(), UTF_8).replace("\r", "").split("(?m)^=== "))
            .skip(1)
            .map(text -> text.split("\n", 2))
            .forEach(parts -> cases.add(Arguments.of(parts[0], parts[1])));
      }
    }
    return cases.stream();
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("cases")
  void holds(String name, String script) throws IOException {
    run(name, script, folder);
  }

  static void run(String name, String script, Path folder) throws IOException {
    assertThat(script).contains("\n$ ");
    for (String block : script.split("(?m)^(?=--- |\\$ )")) {
      String[] parts = block.split("\n", 2);
      if (block.startsWith("--- ")) {
        Path file = folder.resolve(parts[0].substring(4));
        Files.createDirectories(file.getParent());
        Files.writeString(file, parts[1], UTF_8);
      } else {
        check(name, parts[0].substring(2), parts[1].stripTrailing().lines().toList(), folder);
      }
    }
  }

  private static void check(String name, String command, List<String> expected, Path folder) {
    CommandRun run = CommandRun.in(folder, command);
    String label = name + ": " + command + "\n" + run.err();
    List<String> messages = marked("! ", expected);
    messages.forEach(text -> assertThat(run.err()).as(label).contains(text));
    assertThat(run.err().isEmpty()).as(label).isEqualTo(messages.isEmpty());
    assertThat(String.valueOf(run.status()))
        .as(label)
        .isEqualTo(marked("? ", expected).stream().findFirst().orElse("0"));
    assertThat(run.out().lines().toList())
        .as(label)
        .isEqualTo(expected.stream().filter(line -> !line.matches("[!?] .*")).toList());
  }

  private static List<String> marked(String mark, List<String> lines) {
    return lines.stream()
        .filter(line -> line.startsWith(mark))
        .map(line -> line.substring(2))
        .toList();
  }
}
