package crossdock.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Saves each file that the page shows, runs each command, and compares what it prints. */
class MapsPageTest {
  private static final Pattern EXAMPLE =
      Pattern.compile(
          "(?s)`([\\w.-]+)`:\n\n```\\w+\n(.*?)```|```sh\n\\./crossdock ([^\n]*)\n```\n\n```\\w+\n(.*?)```");

  @TempDir Path folder;

  @Test
  void everyExamplePrintsWhatThePageShows() throws IOException {
    String page = Files.readString(Path.of("docs/maps.md"), UTF_8);
    long run = 0;
    for (Matcher example = EXAMPLE.matcher(page); example.find(); ) {
      if (example.group(1) != null) {
        Files.writeString(folder.resolve(example.group(1)), example.group(2), UTF_8);
        continue;
      }
      CommandRun result = CommandRun.in(folder, example.group(3).replace("'", ""));
      assertThat(result.status() == ExitStatus.DONE ? result.out() : result.err())
          .as(example.group(3))
          .isEqualToNormalizingNewlines(example.group(4));
      run++;
    }
    assertThat(run).isEqualTo(Pattern.compile("```sh").matcher(page).results().count());
  }
}
