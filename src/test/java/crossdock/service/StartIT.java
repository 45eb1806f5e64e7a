package crossdock.service;

import static crossdock.service.RunningService.route;
import static crossdock.testing.Client.json;
import static crossdock.testing.Client.soon;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import crossdock.testing.Client;
import crossdock.testing.Receiver;
import crossdock.testing.Stomp;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StartIT {
  @TempDir Path folder;

  @Test
  void listsAllThatIsWrongInOneMessageBeforeTakingInput() throws IOException {
    Path waiting =
        Files.writeString(
            Files.createDirectories(folder.resolve("data/in")).resolve("a.csv"), "a,b\n1,2\n");
    String yaml =
        route("a", "file:{{data}}/in?readLockMinAge=0", "log:a")
            + route("b", "direct:b", "records:convert?format=jsno", "durable:{{erp.url}}");
    try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      String port = Integer.toString(taken.getLocalPort());

      assertThatThrownBy(
              () ->
                  RunningService.of(
                      folder,
                      yaml,
                      "crossdock.http.port",
                      port,
                      "crossdock.store.password.file",
                      "nowhere",
                      "crossdock.http.timeout",
                      "soon"))
          .hasMessageContainingAll(
              "did you mean 'json'", "erp.url", ":" + port, "nowhere", "crossdock.http.timeout");
    }
    assertThat(waiting).exists();
  }

  @ParameterizedTest
  @ValueSource(strings = {"my data", "orders [2]", "a+b", "100% sure", "R&D #1"})
  void knowsItsFoldersWhateverTheyAreCalled(String name) throws IOException {
    Path data = folder.resolve(name);
    try (RunningService service = new RunningService(Path.of("routes"), data)) {
      assertThat(data.resolve("inbox/jsonl")).isDirectory();

      service.drop("inbox/jsonl/a.csv", "id,part\n1,bolt\n");

      assertThat(service.awaitReceipt("a.csv", "done").at("/destinations/0/destination").asText())
          .isEqualTo("file:" + data.resolve("outbox"));
      assertThat(data.resolve("outbox/a.jsonl")).isNotEmptyFile();
    }
  }

  @Test
  void willNotListenBeyondLoopbackWithoutALogin() {
    String yaml = route("web", "platform-http:/web", "log:web");
    for (String host : new String[] {"crossdock.http.host", "crossdock.broker.host"}) {
      assertThatThrownBy(() -> RunningService.of(folder, yaml, host, "0.0.0.0"))
          .hasMessageContainingAll(host + " is 0.0.0.0", "crossdock.operator.NAME.password");
    }
    assertThatThrownBy(() -> RunningService.of(folder, yaml, "crossdock.operator.al.password", ""))
        .hasMessageContaining("is empty, and there is no other login");
    assertThatThrownBy(
            () -> RunningService.of(folder, yaml, "crossdock.sender.al.password", "short"))
        .hasMessageContaining("needs at least 8 characters");
  }

  @Test
  void runsOnceRoutesInOrderBeforeInputAndWaitsForAReceiverThatIsBusy() throws IOException {
    try (Receiver receiver = new Receiver().up()) {
      receiver.script("/first", new Receiver.Answer(503, ""));
      String yaml =
          route("two", "startup:second?after=first", "{{erp}}/second")
              + route("one", "startup:first", "{{erp}}/first");

      try (RunningService service = RunningService.of(folder, yaml, "erp", receiver.url())) {
        JsonNode tasks = json(service.get("/health/ready")).path("tasks");
        assertThat(tasks.findValuesAsText("name"))
            .containsExactly("store", "broker", "camel", "first", "second", "routes");
        assertThat(tasks.findValuesAsText("state")).containsOnly("done");
        assertThat(receiver.calls("/first")).hasSize(2);
        assertThat(receiver.calls("/second"))
            .singleElement()
            .matches(call -> !call.at().isBefore(receiver.calls("/first").get(1).at()));
      }
    }
  }

  @Test
  void startsWithItsBrokerDownAndRecoversWithoutARestart(@TempDir Path other) throws IOException {
    int port = Client.freePort();
    String yaml =
        route("web", "platform-http:/web", "records:convert?format=jsonl")
            + route("queue", "jms:queue:in", "file:{{data}}/out");
    try (RunningService service =
        RunningService.of(folder, yaml, "crossdock.broker.url", "tcp://127.0.0.1:" + port)) {
      soon()
          .untilAsserted(
              () ->
                  assertThat(service.get("/health/ready").body())
                      .contains("DOWN", "cannot reach the broker"));
      assertThat(service.post("/web", "a,b\n1,2\n").statusCode()).isEqualTo(200);

      try (RunningService broker =
              RunningService.of(
                  other,
                  route("idle", "direct:idle", "log:idle"),
                  "crossdock.broker.port",
                  "" + port);
          Stomp stomp = new Stomp(port)) {
        stomp.send("in", "hello", "fileName:late.txt");
        assertThat(service.awaitFile("out/late.txt")).isEqualTo("hello");
        soon().until(() -> service.get("/health/ready").statusCode() == 200);
      }
    }
  }

  @Test
  void usesASecretFromAFileAndShowsItNowhere() throws IOException {
    Path secret = Files.writeString(folder.resolve("token"), "s3cr3t-hook\n");
    String yaml =
        """
        - route:
            id: hook
            from:
              uri: "platform-http:/hook"
              steps:
                - setHeader: {name: X-Token, constant: "{{hook.token}}"}
                - to: "durable:{{erp}}/{{hook.token}}"
        """;
    try (Receiver receiver = new Receiver().up();
        RunningService service =
            RunningService.of(
                folder, yaml, "erp", receiver.url(), "hook.token.file", secret.toString())) {
      receiver.script("/s3cr3t-hook", new Receiver.Answer(403, "s3cr3t-hook has expired"));

      service.post("/hook?name=a.txt", "hello");

      assertThat(service.awaitReceipt("a.txt", "failed").toString())
          .contains("403")
          .doesNotContain("s3cr3t");
      assertThat(service.get("/dead").body()).contains("has expired").doesNotContain("s3cr3t");
      assertThat(receiver.calls("/s3cr3t-hook").get(0).headers().getFirst("X-Token"))
          .isEqualTo("s3cr3t-hook");
    }
  }
}
