package crossdock.format.conformance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import crossdock.format.Formats;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class OptionReferenceTest {
  private static final Path PAGE = Path.of("docs", "format-options.md");
  private static final String COMMAND = "mvn -q -Dquick test -Dtest=OptionReferenceTest -Drewrite";

  @Test
  void thePageSaysWhatTheFormatsDeclare() throws IOException {
    String current = OptionReference.of(Formats.installed(), COMMAND);
    if (Boolean.getBoolean("rewrite")) {
      Files.writeString(PAGE, current, UTF_8);
    }

    assertThat(Files.readString(PAGE, UTF_8))
        .withFailMessage("%s is stale. Rewrite it with: %s", PAGE, COMMAND)
        .isEqualToNormalizingNewlines(current);
  }
}
