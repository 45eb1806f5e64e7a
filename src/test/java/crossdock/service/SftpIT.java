package crossdock.service;

import static crossdock.service.RunningService.route;
import static crossdock.testing.Client.json;
import static crossdock.testing.Client.soon;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import crossdock.testing.Client;
import crossdock.testing.SftpServer;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.assertj.core.api.ThrowingConsumer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code sftp:} and its example, against a real server. */
class SftpIT {
  private static final String ORDER = "[{\"id\": 1}]";

  @TempDir static Path folder;
  private static SftpServer server;
  private static Client remote;
  private static RunningService service;

  @BeforeAll
  static void start() throws IOException {
    server = new SftpServer(folder.resolve("remote"));
    remote = new Client(folder.resolve("remote"), 0, 0);
    for (String name : List.of("orders", "in", "moved", "kept")) {
      Files.createDirectories(remote.data(name));
    }
    remote.drop("orders/orders.json", ExampleCopy.sample("sftp", "orders.json"));
    Path routes = Files.createDirectories(folder.resolve("routes"));
    Files.writeString(routes.resolve("known_hosts"), server.knownHost());
    Files.writeString(routes.resolve("none"), "");
    Files.writeString(routes.resolve("wrong"), server.wrongHost());
    String save = "file:{{data}}/saved";
    String more =
        route("in", at("in") + "&delay=50&readLockMinAge=1000", "records:convert?format=csv", save)
            + route(
                "moved",
                at("moved") + "&delay=50&doneFileName=${file:name}.ok&move=done&moveFailed=bad",
                "records:convert?format=csv",
                save)
            + route("kept", at("kept") + "&delay=50&readLock=none&noop=true", save)
            + route("up", "platform-http:/up", "durable:" + at("up") + "&durable.firstDelay=50ms")
            + route("over", "platform-http:/over", at("over") + "&fileExist=Override")
            + route("none", "platform-http:/none", strangerWith("none"))
            + route("wrong", "platform-http:/wrong", strangerWith("wrong"));
    service =
        ExampleCopy.run(
            "sftp",
            folder,
            more,
            "partner.server",
            "crossdock@127.0.0.1:" + server.port(),
            "partner.password",
            SftpServer.PASSWORD);
  }

  private static String at(String path) {
    return at(path, "known_hosts");
  }

  private static String at(String path, String knownHosts) {
    return "sftp:{{partner.server}}/%s?password=RAW({{partner.password}})&knownHostsFile={{routes}}/%s"
        .formatted(path, knownHosts);
  }

  private static String strangerWith(String knownHosts) {
    return at("never", knownHosts) + "&username=stranger";
  }

  @AfterEach
  void stopWatching() {
    server.watch(act -> {});
  }

  @AfterAll
  static void stop() throws IOException {
    service.close();
    server.close();
  }

  private static void once(String act, ThrowingConsumer<String> work) {
    AtomicBoolean done = new AtomicBoolean();
    server.watch(
        each -> {
          if (each.startsWith(act) && !done.getAndSet(true)) {
            work.accept(each);
          }
        });
  }

  private static JsonNode receipts(String name) {
    return json(service.get("/receipts?name=" + name));
  }

  @Test
  void runsTheExampleBothWays() throws IOException {
    service.drop("shipments/shipments.csv", ExampleCopy.sample("sftp", "shipments.csv"));

    assertThat(remote.awaitFile("shipments/shipments.xml")).contains("Łódź Cargo");
    assertThat(service.awaitFile("outbox/orders.csv")).contains("5001,hex bolt M8,0.10");
    assertThat(service.awaitFile("archive/orders.json"))
        .isEqualTo(ExampleCopy.sample("sftp", "orders.json"));
    soon().until(() -> remote.list("orders").isEmpty());
  }

  @Test
  void leavesUnfinishedFilesAloneAndArchivesABadOneApart() throws IOException {
    remote.drop("in/.hidden.json", ORDER);
    remote.drop("in/upload.json.filepart", ORDER);
    remote.drop("in/cut.json", "[{\"id\":");
    Path growing = remote.drop("in/grow *?.csv", "id\n1\n");
    once("opened /in/grow", act -> Files.writeString(growing, "2\n", StandardOpenOption.APPEND));

    assertThat(service.awaitFile("saved/grow *?.csv")).isEqualToNormalizingNewlines("id\n1\n2\n");
    assertThat(service.awaitFile("failed/cut.json")).isEqualTo("[{\"id\":");
    soon()
        .untilAsserted(
            () ->
                assertThat(remote.list("in"))
                    .containsExactly(".hidden.json", "upload.json.filepart"));
  }

  @Test
  void movesOrKeepsFilesOnTheServerAsTheRouteSays() throws IOException {
    remote.drop("moved/done/a.json", "earlier");
    remote.drop("moved/a.json", ORDER);
    remote.drop("moved/b.json", "[{");
    remote.drop("moved/b.json.ok", "");
    remote.drop("moved/a.json.ok", "");
    Path kept = remote.data("kept/rates.txt");
    Files.move(remote.drop("rates.txt", "1"), kept);

    assertThat(remote.awaitFile("moved/bad/b.json")).isEqualTo("[{");
    String receipt = service.awaitReceipt("a.json", "done").path("id").asText();
    assertThat(remote.awaitFile("moved/done/a-" + receipt + ".json")).isEqualTo(ORDER);
    assertThat(remote.awaitFile("moved/done/a.json")).isEqualTo("earlier");
    soon().untilAsserted(() -> assertThat(remote.list("moved")).containsExactly("bad", "done"));
    service.awaitReceipt("rates.txt", "done");
    Files.move(remote.drop("rates.txt", "22"), kept, StandardCopyOption.ATOMIC_MOVE);
    soon()
        .during(Duration.ofMillis(300))
        .until(() -> receipts("rates.txt").findValuesAsText("size").equals(List.of("2", "1")));
    assertThat(kept).exists();
  }

  @Test
  void uploadsOnceUnderATemporaryNameAndNeverOverAnotherFile() throws IOException {
    remote.drop("up/a.txt", "earlier");
    once("named /up/", act -> server.hangUp());

    service.post("/up?name=a.txt", "żółć");

    JsonNode receipt = service.awaitReceipt("a.txt", "done");
    String marked = "a-" + receipt.path("id").asText() + ".txt";
    assertThat(receipt.path("attempts")).hasSize(2);
    assertThat(remote.list("up")).containsExactly(marked, "a.txt");
    assertThat(remote.awaitFile("up/" + marked)).isEqualTo("żółć");
    assertThat(server.acts())
        .filteredOn(act -> act.startsWith("opened /up/"))
        .singleElement()
        .asString()
        .matches("opened /up/\\.crossdock-\\w+\\.tmp");
  }

  @Test
  void replacesAFileWhenAskedTo() throws IOException {
    remote.drop("over/b.txt", "earlier");

    assertThat(service.post("/over?name=b.txt", "later").statusCode()).isEqualTo(200);

    assertThat(remote.awaitFile("over/b.txt")).isEqualTo("later");
    assertThat(server.acts()).contains("opened /over/.b.txt.tmp");
  }

  @Test
  void givesNoPasswordToAServerWhoseKeyIsNotTheKnownOne() {
    HttpResponse<String> unknown = service.post("/none?name=c.txt", "c");
    HttpResponse<String> changed = service.post("/wrong?name=c.txt", "c");

    assertThat(unknown.statusCode()).isEqualTo(503);
    assertThat(unknown.body()).contains("its host key is not known", "ssh-keyscan");
    assertThat(changed.body()).contains("its host key is not the known one");
    assertThat(server.acts()).doesNotContain("login stranger");
  }
}
