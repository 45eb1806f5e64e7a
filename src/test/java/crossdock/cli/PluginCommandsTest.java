package crossdock.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import crossdock.testing.PluginBuild;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PluginCommandsTest {
  @TempDir Path folder;

  private String run(Path plugins, String input, String... arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    StringWriter err = new StringWriter();
    Terminal terminal =
        new Terminal(
            new ByteArrayInputStream(input.getBytes(UTF_8)),
            out,
            new PrintWriter(err, true),
            false,
            Map.of("CROSSDOCK_PLUGINS", plugins.toString()));
    assertThat(Crossdock.run(terminal, arguments)).as(err::toString).isZero();
    return out.toString(UTF_8);
  }

  @Test
  void aPluginsFormatIsListedConvertedAndInspected() throws IOException {
    Path plugins = PluginBuild.ofExample("plugin", folder).resolve("plugins");
    String cards = run(plugins, "{\"id\":\"017\"}", "convert", "-", "-", "--to", "cards");

    assertThat(cards).isEqualTo("[card]\nid=017\n\n");
    assertThat(run(plugins, cards, "inspect", "-")).contains("--from cards");
    assertThat(run(plugins, "", "formats")).containsPattern("cards +read write +text");
  }
}
