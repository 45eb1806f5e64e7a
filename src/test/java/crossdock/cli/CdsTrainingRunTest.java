package crossdock.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Map;
import org.junit.jupiter.api.Test;

class CdsTrainingRunTest {
  /** The launcher goes on without an archive if this fails, so nobody else would tell. */
  @Test
  void allItsConversionsSucceed() throws IOException {
    StringWriter errors = new StringWriter();
    Terminal terminal =
        new Terminal(
            InputStream.nullInputStream(),
            OutputStream.nullOutputStream(),
            new PrintWriter(errors, true),
            false,
            Map.of());

    assertThat(CdsTrainingRun.run(terminal)).as(errors::toString).isZero();
  }
}
