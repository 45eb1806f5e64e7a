package crossdock.console;

import static crossdock.service.RunningService.route;
import static org.assertj.core.api.Assertions.assertThat;

import crossdock.service.RunningService;
import crossdock.testing.Client;
import crossdock.testing.Servers;
import java.nio.file.Path;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Two instances with one PostgreSQL, and no folder in common. */
class SharedConsoleIT {
  @Test
  void oneInstanceShowsAndReplaysWhatFailedOnAnother(@TempDir Path folder) throws Exception {
    String from = "file:{{data}}/in?readLockMinAge=0&delay=50&initialDelay=0";
    String strict = route("orders", from, "records:convert?format=json", "file:{{data}}/out");
    String mended = strict.replace("format=json", "format=json&in.extraValues=drop");
    try (Servers.PostgresSchema store = Servers.postgres();
        RunningService one =
            RunningService.of(folder.resolve("one"), strict, "crossdock.store.url", store.url());
        RunningService other =
            RunningService.of(
                folder.resolve("other"), mended, "crossdock.store.url", store.url())) {
      one.drop("in/good.csv", "a,b\n1,2\n3,4\n");
      one.drop("in/bad.csv", "a,b\n1,2\n3,4,5\n6,7\n");
      one.awaitReceipt("good.csv", "done");
      String letter = one.awaitReceipt("bad.csv", "failed").get("deadLetters").get(0).asText();

      assertThat(page(other, "/").select(".tiles b").eachText())
          .containsExactly("2", "0", "0", "1");
      assertThat(page(other, "/console/receipts").select("td.main a").eachText())
          .containsExactlyInAnyOrder("good.csv", "bad.csv");
      assertThat(page(other, "/console/dead?route=orders").select("[name=id]").val())
          .isEqualTo(letter);
      assertThat(page(other, "/console/dead/" + letter).select(".offending code").text())
          .isEqualTo("3,4,5");

      other.post(
          "/console/dead/replay",
          "id=" + letter,
          "Content-Type",
          "application/x-www-form-urlencoded");
      assertThat(other.awaitFile("out/bad.json")).contains("\"a\":\"6\"");
      assertThat(page(one, "/").select(".tiles b").eachText()).containsExactly("5", "0", "0", "0");
    }
  }

  private static Document page(Client service, String address) {
    return Jsoup.parse(service.get(address).body());
  }
}
