package crossdock.service;

import static crossdock.service.RecordRoutesTest.counts;
import static crossdock.service.RunningService.route;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import crossdock.convert.Converter;
import crossdock.format.Formats;
import crossdock.format.Limits;
import crossdock.routes.RouteFolders;
import crossdock.routes.RouteResources;
import crossdock.settings.Settings;
import crossdock.testing.Client;
import crossdock.testing.Relay;
import crossdock.testing.Servers;
import crossdock.transform.Steps;
import java.io.IOException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tables and queries in the routes of a running service. */
class DatabaseRoutesIT {
  private static final String URL = "crossdock.database.shop.url";
  private static final String LOAD =
      "records:load?database=shop&table=parts&schema=parts&create=true";

  @TempDir Path folder;

  @BeforeEach
  void writeSchema() throws IOException {
    Files.writeString(
        Files.createDirectories(folder.resolve("routes/schemas")).resolve("parts.yaml"),
        "fields: [{name: id, type: integer}, {name: name}]");
  }

  /** Each row with its values between spaces. */
  static List<String> rows(String url, String sql) throws SQLException {
    List<String> rows = new ArrayList<>();
    try (Connection connection = DriverManager.getConnection(url);
        Statement statement = connection.createStatement()) {
      ResultSet found = statement.execute(sql) ? statement.getResultSet() : null;
      while (found != null && found.next()) {
        StringJoiner row = new StringJoiner(" ");
        for (int i = 1; i <= found.getMetaData().getColumnCount(); i++) {
          row.add(found.getString(i));
        }
        rows.add(row.toString());
      }
    }
    return rows;
  }

  private static void awaitAttempt(RunningService service, String name) {
    String id = service.awaitReceipt(name, "pending").get("id").asText();
    Client.soon().until(() -> service.get("/receipts/" + id).body().contains("the database "));
  }

  @Test
  void aDatabaseThatIsDownAtTheStartOrLaterOnlyDelaysLoading() throws Exception {
    String yaml =
        route(
            "in",
            "file:{{data}}/in?readLock=none",
            "records:read?schema=parts",
            "durable:" + LOAD + "&durable.firstDelay=50ms&durable.longestDelay=100ms");
    try (Servers.PostgresSchema schema = Servers.postgres();
        Relay relay = new Relay(schema.url());
        RunningService service = RunningService.of(folder, yaml, URL, relay.url())) {
      Files.move(service.drop("in/.a", "id,name\n1,bolt\n2,nut\n"), service.data("in/a.csv"));
      awaitAttempt(service, "a.csv");
      relay.up();
      assertThat(counts(service.awaitReceipt("a.csv", "done")))
          .containsExactly(
              "read csv 2 2 0 0",
              "schema parts 2 2 0 0",
              "records:load?database=shop&table=parts 2");

      relay.down();
      Files.move(service.drop("in/.b", "id,name\n3,pin\n"), service.data("in/b.csv"));
      awaitAttempt(service, "b.csv");
      relay.up();
      service.awaitReceipt("b.csv", "done");

      assertThat(rows(schema.url(), "select * from parts order by id"))
          .containsExactly("1 bolt", "2 nut", "3 pin");
    }
  }

  @Test
  void anInputThatIsRunAgainDoublesNeitherRowsNorRejects() throws Exception {
    String url = "jdbc:sqlite:" + folder.resolve("shop.db");
    // The rejects' route waits for its lookup table after it has written them, and so the input
    // does.
    String yaml =
        route(
                "in",
                "file:{{data}}/in?readLock=none",
                "records:read?schema=parts&rejects=direct:bad",
                LOAD)
            + route(
                "bad",
                "direct:bad",
                "file:{{data}}/back",
                "records:read",
                "records:lookup?table=late&by=name");
    try (RunningService service =
        RunningService.of(
            folder, yaml, URL, url, "crossdock.lookup.late.file", "{{data}}/late.json")) {
      Files.move(service.drop("in/.a", "id,name\n1,bolt\nx,nut\n"), service.data("in/a.csv"));
      service.awaitReceipt("a.csv", "interrupted");
      assertThat(rows(url, "select * from parts")).containsExactly("1 bolt");
      service.drop("late.json", "[{\"name\":\"nut\"}]");

      assertThat(counts(service.awaitReceipt("a.csv", "done")))
          .containsExactly(
              "read csv 2 2 0 0",
              "schema parts 2 1 1 0",
              "records:load?database=shop&table=parts 1",
              "file:back 1");
      assertThat(rows(url, "select * from parts")).containsExactly("1 bolt");
      assertThat(service.list("back")).containsExactly("a-rejects.csv");
    }
  }

  @Test
  void aSettingAloneSaysWhetherRecordsComeFromAFileOrAQuery() throws Exception {
    String url = "jdbc:sqlite:" + folder.resolve("shop.db");
    rows(url, "create table parts as select 1 as id, 'bolt' as name union select 2, 'nut'");
    Files.writeString(
        folder.resolve("routes/parts.xml"),
        "<parts><part id='1'><name>bolt</name></part><part id='2'><name>nut</name></part></parts>");
    String write = "records:write?format=jsonl";
    String yaml =
        route("a", "platform-http:/a", "{{first}}", write)
            + route("b", "platform-http:/b", "{{second}}", write)
            + route(
                "one",
                "platform-http:/parts/{name}",
                "records:query?database=shop&sql=select id + 1 as id from parts where name = ?&headers=name",
                "records:lookup?table=names&by=id&take=name",
                write);
    try (RunningService service =
        RunningService.of(
            folder,
            yaml,
            URL,
            url,
            "crossdock.lookup.names.database",
            "shop",
            "crossdock.lookup.names.query",
            "select * from parts",
            "first",
            "records:read?file=parts.xml&schema=parts",
            "second",
            "records:query?database=shop&sql=select * from parts order by id&schema=parts")) {
      assertThat(service.get("/a").body())
          .isEqualTo("{\"id\":1,\"name\":\"bolt\"}\n{\"id\":2,\"name\":\"nut\"}\n")
          .isEqualTo(service.get("/b").body());
      assertThat(service.get("/parts/bolt").body()).isEqualTo("{\"id\":2,\"name\":\"nut\"}\n");
      assertThat(service.get("/parts/x'%20or%20''='").body()).isEmpty();
    }
  }

  private RouteResources resources(Map<String, String> environment, Map<String, String> file)
      throws IOException {
    Converter converter = new Converter(Formats.installed(), Limits.DEFAULT);
    return new RouteResources(
        Settings.load(folder, environment, file),
        new RouteFolders(folder, folder, folder, folder),
        converter,
        Steps.installed());
  }

  @Test
  void theEnvironmentAloneCanDeclareADatabaseAndNothingConnectsToIt() throws IOException {
    try (RouteResources declared =
        resources(
            Map.of("CROSSDOCK_DATABASE_MY_SHOP_URL", "jdbc:sqlite:{{data}}/shop.db"), Map.of())) {
      assertThat(declared.resources().databases().names()).containsExactly("my_shop");
    }
    assertThat(folder.resolve("shop.db")).doesNotExist();
  }

  @Test
  void refusesAMistakenDeclaration() {
    Map.of(
            "crossdock.database.shop.ulr", "did you mean 'crossdock.database.shop.url'",
            "crossdock.database.shop.user", "crossdock.database.shop.url must be given",
            "crossdock.lookup.a.query", "crossdock.lookup.a.database must be given",
            "crossdock.lookup.a.refresh", "needs either crossdock.lookup.a.file")
        .forEach(
            (name, words) ->
                assertThatThrownBy(() -> resources(Map.of(), Map.of(name, "5m")))
                    .hasMessageContaining(words));
  }
}
