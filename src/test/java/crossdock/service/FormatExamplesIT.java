package crossdock.service;

import static crossdock.testing.Client.soon;
import static org.assertj.core.api.Assertions.assertThat;

import crossdock.testing.PluginBuild;
import crossdock.testing.Receiver;
import crossdock.testing.Receiver.Answer;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sqlite.SQLiteException;

/** Runs the examples of formats and users' classes on their own samples. */
class FormatExamplesIT {
  private static final Path EXAMPLES = Path.of("routes", "examples");

  @TempDir Path data;
  @TempDir Path built;

  private static String sample(String example, String name) throws IOException {
    return Files.readString(EXAMPLES.resolve(example).resolve("samples").resolve(name));
  }

  private List<String> rows(String database, String query) throws SQLException {
    List<String> rows = new ArrayList<>();
    try (Connection connection =
            DriverManager.getConnection("jdbc:sqlite:" + data.resolve(database));
        ResultSet found = connection.createStatement().executeQuery(query)) {
      while (found.next()) {
        rows.add(found.getString(1));
      }
    }
    return rows;
  }

  @Test
  void vehicleClasses() throws IOException {
    try (RunningService service =
        new RunningService(PluginBuild.ofExample("vehicle-classes", built), data)) {
      String xml = service.post("/vehicles", sample("vehicle-classes", "vehicles.csv")).body();
      HttpResponse<String> soap = service.post("/vehicles", xml, "targetFormat", "soap");
      String yaml = service.post("/vehicles", soap.body(), "targetFormat", "yaml").body();

      assertThat(xml).containsSubsequence("<Truck>", "18.50", "<Car>", "Škoda", "<Car>", "Fiat");
      assertThat(soap.body()).containsSubsequence("<soap:Body>", "<Truck>");
      assertThat(yaml).containsSubsequence("Truck", "payload: 18.50\n", "Car", "seats: 5\n");
      assertThat(service.post("/vehicles", "[{\"#type\":\"Garage\"}]").statusCode()).isEqualTo(422);
    }
  }

  @Test
  void priceWatch() throws IOException {
    try (Receiver north = new Receiver().up();
        Receiver south = new Receiver().up()) {
      String page = sample("price-watch", "north.html");
      north.script("/", new Answer(200, page), new Answer(200, page.replace("€0.10", "€0.11")));
      south.script("/", new Answer(200, sample("price-watch", "south.html")));
      try (RunningService service =
          new RunningService(
              EXAMPLES.resolve("price-watch"),
              data,
              "north.url",
              north.url() + "/",
              "south.url",
              south.url() + "/",
              "prices.schedule",
              "*+*+*+*+*+?")) {
        soon()
            .ignoreException(SQLiteException.class)
            .untilAsserted(
                () ->
                    assertThat(
                            rows(
                                "prices.db",
                                "select site || ' ' || part || ' ' || price from prices"))
                        .as(() -> service.get("/receipts?limit=3").body())
                        .containsExactlyInAnyOrder(
                            "north bolt 0.11",
                            "north pallet truck 1250.00",
                            "south bolt 0.09",
                            "south pallet truck 1310.00"));
        assertThat(north.calls("/").get(0).method()).isEqualTo("GET");
      }
    }
  }

  @Test
  void itemService() throws IOException, SQLException {
    try (RunningService service = new RunningService(EXAMPLES.resolve("item-service"), data)) {
      HttpResponse<String> page = service.post("/items", sample("item-service", "items.xml"));
      String second =
          service
              .post("/items", sample("item-service", "items-soap.xml"), "Content-Type", "text/xml")
              .body();

      assertThat(page.body()).contains("Items stored: 2", "<td>hex bolt &lt;M8&gt;</td>");
      assertThat(page.headers().firstValue("Content-Type")).contains("text/html; charset=utf-8");
      assertThat(second).contains("Items stored: 1");
      assertThat(rows("shop.db", "select sku || ' ' || quantity from items order by sku"))
          .containsExactly("017 400", "204 75");
    }
  }
}
