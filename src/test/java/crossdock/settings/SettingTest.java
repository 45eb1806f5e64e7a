package crossdock.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import crossdock.connector.Connector;
import crossdock.record.UsageException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SettingTest {
  @Test
  void theManualListsEverySettingAsDeclared() throws IOException {
    String table =
        Setting.ofService().stream().map(SettingTest::row).collect(Collectors.joining("\n"));
    assertThat(Files.readString(Path.of("docs/operations.md"))).contains(table);
    for (Connector connector : ServiceLoader.load(Connector.class)) {
      // The example connector of the tests is not part of the product.
      if (connector.getClass().getProtectionDomain().equals(Setting.class.getProtectionDomain())) {
        for (Setting<?> setting : connector.settings()) {
          assertThat(Files.readString(Path.of("docs/operations.md"))).contains(row(setting));
        }
      }
    }
  }

  private static String row(Setting<?> setting) {
    String usual = setting.defaultText().isEmpty() ? "" : "`" + setting.defaultText() + "` ";
    return "| `%s` | %s| %s |".formatted(setting.key(), usual, setting.help());
  }

  @Test
  void valuesHaveTheirTypes() {
    Settings settings = Settings.of(Map.of("CROSSDOCK_HTTP_PORT", "81"));
    assertThat(settings.get(Setting.HTTP_PORT)).isEqualTo(81);
    assertThat(settings.get(Setting.KEEP_RECEIPTS)).contains(Duration.ofDays(90));
    assertThat(settings.get(Setting.KEEP_ARCHIVE)).isEmpty();
    assertThat(Setting.ofService()).allSatisfy(each -> assertThat(settings.get(each)).isNotNull());
  }

  @ParameterizedTest
  @CsvSource({
    "crossdock.http.port, 65536",
    "crossdock.http.maxRequests, many",
    "crossdock.http.timeout, forever",
    "crossdock.log.format, xml",
    "crossdock.retention.archive, 3"
  })
  void aValueOfAnotherTypeIsRefusedByName(String key, String value) {
    Settings settings = Settings.exactly(Map.of(key, value));
    assertThatThrownBy(() -> Setting.ofService().forEach(settings::get))
        .isInstanceOf(UsageException.class)
        .hasMessageContaining(key);
  }
}
