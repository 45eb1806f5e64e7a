package crossdock.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import crossdock.testing.Client;
import crossdock.testing.ServiceProcess;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The service as a user meets it: through the launcher, from another directory. */
class ServiceIT {
  @TempDir Path folder;

  private record Result(int status, String output) {}

  private Result run(String... command) throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true).start();
    process.getOutputStream().close();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    return new Result(process.waitFor(), output);
  }

  private Result dead(ServiceProcess service, String... arguments)
      throws IOException, InterruptedException {
    Stream<String> command =
        Stream.of(
                List.of(ServiceProcess.LAUNCHER, "dead"),
                List.of(arguments),
                List.of("--port", "" + service.port()))
            .flatMap(List::stream);
    return run(command.toArray(String[]::new));
  }

  @Test
  void runsTheDemoKeepsDeadLettersAndFinishesItsWorkOnSigterm() throws Exception {
    try (ServiceProcess service =
        new ServiceProcess(folder, Map.of(), "--demo").start().awaitReady()) {
      Client.soon().untilAsserted(() -> assertThat(service.log()).contains("The results:"));
      assertThat(service.awaitFile("outbox/orders.xml"))
          .contains("<unit_price>2500.00</unit_price>");
      assertThat(service.awaitFile("demo/vehicles.json")).contains("Škoda");
      assertThat(service.awaitFile("demo/shipments.yaml")).contains("7310582946120385571");

      refusesASecondServiceOnTheSameData();
      managesDeadLetters(service);

      try (Socket upload = new Socket(InetAddress.getLoopbackAddress(), service.port())) {
        BufferedReader answer =
            new BufferedReader(new InputStreamReader(upload.getInputStream(), UTF_8));
        upload
            .getOutputStream()
            .write(
                "POST /convert?to=json HTTP/1.1\r\nHost: localhost\r\nExpect: 100-continue\r\nContent-Length: 8\r\n\r\n"
                    .getBytes(UTF_8));
        assertThat(answer.readLine()).contains("100");
        CompletableFuture<Integer> stopped = service.terminate();
        Client.soon().until(() -> service.get("/health/ready").statusCode() == 503);
        upload.getOutputStream().write("a,b\n1,2\n".getBytes(UTF_8));

        assertThat(answer.lines()).contains("HTTP/1.1 200 OK");
        assertThat(stopped.get(60, TimeUnit.SECONDS)).isZero();
      }
      assertThat(service.log()).doesNotContain("\tat ", "ERROR");
    }
  }

  private void refusesASecondServiceOnTheSameData() throws Exception {
    Result second = run(ServiceProcess.LAUNCHER, "run", "--port", "0", "--broker-port", "0");

    assertThat(second.status()).isEqualTo(1);
    assertThat(second.output()).contains("another Crossdock is using");
  }

  private void managesDeadLetters(ServiceProcess service) throws Exception {
    service.post("/records?to=xml&name=cut.json", "[{\"a\":");
    String id = service.awaitReceipt("cut.json", "failed").at("/deadLetters/0").asText();

    assertThat(dead(service, "list").output()).startsWith(id).contains("cut.json line 1");
    assertThat(dead(service, "show", id).output()).contains("cut.json line 1", "[{\"a\":");
    assertThat(dead(service, "replay", id).output()).startsWith("receipt ");
    Client.soon()
        .until(() -> Client.json(service.get("/receipts?name=cut.json&state=failed")).size() == 2);
    assertThat(dead(service, "drop", id))
        .isEqualTo(new Result(1, "there is no dead letter '" + id + "'\n"));
    assertThat(
            dead(service, "drop", Client.json(service.get("/dead")).at("/0/id").asText()).status())
        .isZero();
  }
}
