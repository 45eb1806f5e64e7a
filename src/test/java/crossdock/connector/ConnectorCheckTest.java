package crossdock.connector;

import static crossdock.service.RunningService.route;
import static org.assertj.core.api.Assertions.assertThat;

import crossdock.routes.Plugins;
import crossdock.routes.RouteFolders;
import crossdock.routes.check.Finding;
import crossdock.routes.check.RoutesChecker;
import crossdock.settings.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code check} learns of a connector from its declaration alone. */
class ConnectorCheckTest {
  @TempDir Path routes;

  private List<String> findings(String yaml, String properties) throws IOException {
    Files.writeString(routes.resolve("routes.yaml"), yaml);
    Files.writeString(routes.resolve(Settings.FILE), properties);
    Settings settings = Settings.load(routes, Map.of(), Map.of());
    return new RoutesChecker(Plugins.none(), any -> List.of())
        .check(RouteFolders.ofCommand(routes, settings), settings).findings().stream()
            .map(Finding::describe)
            .toList();
  }

  @Test
  void acceptsTheExampleConnectorsSchemeAndSetting() throws IOException {
    assertThat(
            findings(
                route("copy", "table:orders?consumers=2", "table:copies", "durable:table:more"),
                "crossdock.table.url = jdbc:postgresql:shop"))
        .isEmpty();
  }

  @Test
  void findsMistakesInThem() throws IOException {
    assertThat(
            findings(
                route("copy", "table:orders?size=1", "tabel:copies"),
                "crossdock.table.urls = jdbc:postgresql:shop"))
        .satisfiesExactlyInAnyOrder(
            option -> assertThat(option).contains("table option", "size", "it takes consumers"),
            scheme -> assertThat(scheme).contains("tabel", "'table'"),
            setting -> assertThat(setting).contains("urls", "'crossdock.table.url'"));
  }
}
