package crossdock.service;

import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.LoggingEvent;
import com.fasterxml.jackson.databind.JsonNode;
import crossdock.intake.InputLog;
import crossdock.settings.Settings;
import crossdock.store.Json;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slf4j.event.KeyValuePair;

class LogTextTest {
  private static final String SECRET = "a \"quoted\" secret";

  @TempDir Path routes;

  private String line(String format, String message, Throwable fault) throws IOException {
    LoggerContext log = new LoggerContext();
    LogText.follow(
        Settings.load(
            routes, Map.of(), Map.of("crossdock.log.format", format, "erp.password", SECRET)),
        log);
    LogText layout = new LogText();
    layout.setContext(log);
    layout.setPattern("%msg");
    layout.start();
    LoggingEvent event =
        new LoggingEvent("", log.getLogger(InputLog.class), Level.WARN, message, fault, null);
    event.addKeyValuePair(new KeyValuePair("route", "orders"));
    event.addKeyValuePair(new KeyValuePair("receipt", "0abc"));
    return layout.doLayout(event);
  }

  @Test
  void writesOneJsonObjectALineWithTheRouteAndTheReceipt() throws IOException {
    String message = "[orders] \"Łódź\"\n.csv failed (receipt 0abc)";

    String line = line("json", message, new IOException("refused"));

    assertThat(line).endsWith("}\n").hasLineCount(1);
    JsonNode event = Json.read(line, JsonNode.class);
    assertThat(event.path("message").asText()).isEqualTo(message);
    assertThat(event.path("level").asText()).isEqualTo("WARN");
    assertThat(event.path("route").asText()).isEqualTo("orders");
    assertThat(event.path("receipt").asText()).isEqualTo("0abc");
    assertThat(event.path("trace").asText()).startsWith("java.io.IOException: refused");
  }

  @Test
  void hidesSecretsInBothFormats() throws IOException {
    for (String format : new String[] {"text", "json"}) {
      assertThat(line(format, "sent " + SECRET, new IOException(SECRET)))
          .contains("sent *****")
          .doesNotContain("quoted");
    }
  }
}
