package crossdock.cli;

import static crossdock.service.RunningService.route;
import static org.assertj.core.api.Assertions.assertThat;

import crossdock.service.RunningService;
import crossdock.service.api.MarksApi;
import crossdock.testing.Client;
import crossdock.testing.LocalApi;
import crossdock.testing.LocalApi.Reply;
import crossdock.testing.Servers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashSet;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Marks, snapshots and sequences in a running service, and {@code crossdock marks}. */
class IncrementalRoutesIT {

  @TempDir Path folder;

  private static void sql(String url, String sql) throws SQLException {
    try (Connection connection = DriverManager.getConnection(url);
        Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }

  private CommandRun marks(RunningService service, String arguments) {
    return CommandRun.in(folder, "marks " + arguments + " --port " + service.port());
  }

  private static String output(RunningService service, int number) throws IOException {
    return service.awaitFile("out/00" + number + ".csv").replace("\r", "");
  }

  private static void awaitPolls(RunningService service) {
    Set<String> polls = new HashSet<>();
    Client.soon().until(() -> polls.add(service.get(MarksApi.PATH).body()) && polls.size() > 3);
  }

  @Test
  void aPollThatFindsNothingLeavesNothingAndMarksCanBeSetAndReset() throws Exception {
    String yaml =
        route(
            "orders",
            "timer:t?period=50&delay=0",
            "records:query?database=shop&sql=select id, at from orders where at >= :mark order by id"
                + "&mark=at&markStart=2031-01-01T00:00:00Z&markKey=id&markOverlap=5m",
            "records:filter?where=id <> 2",
            "records:sequence?name=files&header=n&digits=3",
            "records:set?field=n&value=SEQUENCE('files')",
            "records:write?format=csv&fields=id,n",
            "file:{{data}}/out?fileName=${header.n}.csv");
    try (Servers.PostgresSchema shop = Servers.postgres()) {
      sql(shop.url(), "create table orders (id int, at timestamptz)");
      sql(
          shop.url(),
          "insert into orders values (1, '2031-02-01 10:00Z'), (2, '2031-02-01 11:00Z')");
      try (RunningService service =
          RunningService.of(folder, yaml, "crossdock.database.shop.url", shop.url())) {
        assertThat(output(service, 1)).isEqualTo("id,n\n1,1\n");
        sql(
            shop.url(),
            "insert into orders values (3, '2031-02-01 11:00Z'), (4, '2031-02-01 10:56Z')");
        assertThat(output(service, 2)).isEqualTo("id,n\n3,2\n4,2\n");
        awaitPolls(service);

        assertThat(Client.json(service.get("/receipts?state=done"))).hasSize(2);
        assertThat(marks(service, "list").out())
            .startsWith("orders  at  2031-02-01T11:00:00Z  last poll 2");
        assertThat(service.get("/console/routes/orders").body()).contains("Last poll");
        assertThat(marks(service, "set orders soon").err()).contains("cannot be compared");
        assertThat(marks(service, "reset order").err()).contains("has no mark");
        assertThat(marks(service, "set orders 2031-02-01T10:58:00Z").status()).isZero();
        assertThat(output(service, 3)).isEqualTo("id,n\n3,3\n");
        assertThat(marks(service, "reset orders").status()).isZero();
        assertThat(output(service, 4)).isEqualTo("id,n\n1,4\n3,4\n4,4\n");
      }
    }
  }

  @Test
  void anInterruptedRunGoesOnAfterARestartWithoutATickOrAFetch() throws Exception {
    String steps =
        route(
            "sync",
            "{{source}}",
            "records:fetch?api=crm&resource=/from",
            "records:send?api=crm&resource=/to");
    try (LocalApi api = new LocalApi()) {
      api.on("from", call -> Reply.of(200, "[{\"id\":1},{\"id\":2}]"));
      api.on("to", call -> Reply.of(call.body().contains("2") ? 401 : 200, ""));
      String receipt;
      try (RunningService service =
          RunningService.of(
              folder,
              steps,
              "crossdock.api.crm.url",
              api.url(),
              "source",
              "timer:t?repeatCount=1&delay=0")) {
        receipt = service.awaitReceipt("sync", "interrupted").path("id").asText();
      }
      api.on("to", call -> Reply.of(200, ""));
      try (RunningService service =
          RunningService.of(
              folder,
              steps,
              "crossdock.api.crm.url",
              api.url(),
              "source",
              "quartz:q?cron=0+0+0+1+1+?+2099")) {
        assertThat(service.awaitReceipt("sync", "done").path("id").asText()).isEqualTo(receipt);
      }
      assertThat(api.calls("from")).hasSize(1);
      assertThat(api.calls("to")).filteredOn(call -> call.body().contains("1")).hasSize(1);
    }
  }

  private static String post(RunningService service, String rows) {
    return service.post("/people", "Person No,age\n" + rows).body().replaceAll("[\r\"]", "");
  }

  @Test
  void changesLoadIntoATableAndARejectedRowIsNoDeletion() throws Exception {
    Files.writeString(
        Files.createDirectories(folder.resolve("routes/schemas")).resolve("person.yaml"),
        "fields: [{name: Person No, type: integer}, {name: age, type: integer}]");
    String url = "jdbc:sqlite:" + folder.resolve("hr.db");
    sql(url, "create table people (id integer primary key, age integer)");
    String yaml =
        route(
                "people",
                "platform-http:/people",
                "records:read?format=csv&schema=person&rejects=file:{{data}}/back",
                "records:rename?fields=Person No:id",
                "records:changes?key=id",
                "records:load?database=hr&table=people&key=id&modeField=#type",
                "records:write?format=csv")
            + route(
                "table",
                "platform-http:/table",
                "records:query?database=hr&sql=select * from people",
                "records:write?format=csv");
    try (RunningService service =
        RunningService.of(folder, yaml, "crossdock.database.hr.url", url)) {
      assertThat(post(service, "1,30\n2,40\n3,50\n4,60\n"))
          .isEqualTo("#type,id,age\ninsert,1,30\ninsert,2,40\ninsert,3,50\ninsert,4,60\n");
      assertThat(post(service, "1,31\n02,old\n4,60\n1,99\n"))
          .isEqualTo("#type,id,age\nupdate,1,31\ndelete,3,50\n");
      assertThat(service.awaitFile("back/" + service.list("back").get(0)))
          .contains("02,old", "an earlier row has the key");

      assertThat(post(service, "1,32\n2,40,torn\n")).isEqualTo("#type,id,age\nupdate,1,32\n");
      assertThat(service.get("/receipts?route=people").body()).contains("held back 2 deletes");
      assertThat(post(service, "1,32\n2,40\n")).isEqualTo("#type,id,age\ndelete,4,60\n");
      assertThat(post(service, "2,40\n1,32\n")).doesNotContain("#type");
      assertThat(service.get("/table").body().lines()).containsExactly("id,age", "1,32", "2,40");
      assertThat(Client.json(service.get("/receipts?state=done&route=people"))).hasSize(5);
      assertThat(marks(service, "list").out()).startsWith("people  snapshot  2 rows");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "fetch?api=crn&resource=/a | | did you mean 'crm'",
        "fetch?api=crm&resource=/a&paging=cursor | | paging=cursor needs next",
        "fetch?api=crm&resource=/a&query.since=:mark | | :mark needs the options mark and markStart",
        "fetch?api=crm&resource=/a&mark=at&markStart=0 | | the mark is not used",
        "fetch?api=crm&resource=/a&query.s=:mark&mark=at&markStart=0&markOverlap=5 | | needs markKey",
        "fetch?api=crm&resource=/a&query.s=:mark&mark=at&markStart=0&markKey=id&markOverlap=5m | | a number where",
        "send?api=crm&resource=/a&rejectOn=400,429 | | but not 401, 403 or 429",
        "send?api=crm&resource=/a/{id | | brace",
        "send?api=crm&resource=/a&method.delete=DELET | | unknown method",
        "changes?key=id&maxDeletes=few | | maxDeletes takes a number",
        "fetch?api=crm&resource=/a | rate=fast | line 2: crossdock.api.crm.rate takes a rate",
        "fetch?api=crm&resource=/a | oauth.clientID=x | unknown setting",
        "fetch?api=crm&resource=/a | oauth.clientId=x | crossdock.api.crm.oauth.tokenUrl must be given"
      })
  void checkFindsMistakes(String step, String setting, String error) throws IOException {
    Files.writeString(folder.resolve("routes.yaml"), route("r", "timer:t", "records:" + step));
    Files.writeString(
        folder.resolve("application.properties"),
        "crossdock.api.crm.url=http://127.0.0.1:1\n"
            + (setting == null ? "" : "crossdock.api.crm." + setting));

    CommandRun check = CommandRun.in(folder, "check --routes " + folder);

    assertThat(check.status()).isEqualTo(ExitStatus.REFUSED);
    assertThat(check.out() + check.err()).contains(error);
  }
}
