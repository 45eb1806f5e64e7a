package crossdock.cli;

import static org.assertj.core.api.Assertions.assertThat;

import crossdock.service.RunningService;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckCommandTest {
  @TempDir Path routes;
  private final StringWriter err = new StringWriter();

  @Test
  void listsTheErrorsOfAllFilesAndExitsWithOne() throws IOException {
    save("a", "records:convert?format=jsno");
    save("b", "flie:out");

    assertThat(check()).isEqualTo(1);
    assertThat(err.toString())
        .startsWith("a.yaml line 6: unknown format 'jsno': did you mean 'json'?")
        .contains("b.yaml line 6: unknown component 'flie'", "2 errors, 0 warnings.");
  }

  @Test
  void exitsWithZeroAfterWarningsAlone() throws IOException {
    save("a", "http://localhost/orders");

    assertThat(check()).isZero();
    assertThat(err.toString())
        .startsWith("a.yaml line 6: warning: ")
        .contains("0 errors, 1 warning.");
  }

  private void save(String id, String destination) throws IOException {
    Files.writeString(
        routes.resolve(id + ".yaml"), RunningService.route(id, "file:{{data}}/" + id, destination));
  }

  private int check() {
    Terminal terminal =
        new Terminal(
            InputStream.nullInputStream(),
            new ByteArrayOutputStream(),
            new PrintWriter(err, true),
            false,
            Map.of());
    return Crossdock.run(terminal, "check", "--routes", routes.toString());
  }
}
