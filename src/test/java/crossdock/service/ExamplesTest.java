package crossdock.service;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import crossdock.store.Json;
import crossdock.testing.Client;
import crossdock.testing.Receiver;
import crossdock.testing.Stomp;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs each folder of {@code routes/examples} on its own samples. */
class ExamplesTest {
  private static final Path EXAMPLES = Path.of("routes", "examples");

  @TempDir Path data;

  private static String sample(String example, String name) throws IOException {
    return Files.readString(EXAMPLES.resolve(example).resolve("samples").resolve(name));
  }

  @Test
  void fileToHttp() throws IOException {
    try (Receiver receiver = new Receiver().up();
        RunningService service =
            new RunningService(
                EXAMPLES.resolve("file-to-http"),
                data,
                "receiver.url",
                receiver.url() + "/orders")) {
      service.drop("orders/orders.csv", sample("file-to-http", "orders.csv"));

      Receiver.Call call = receiver.awaitCalls("/orders", 1).get(0);
      assertThat(Json.read(call.body(), JsonNode.class).findValuesAsText("item"))
          .containsExactly("hex bolt M8", "pallet truck");
      assertThat(call.headers().getFirst("Content-Type")).isEqualTo("application/json");
    }
  }

  @Test
  void fileToQueue() throws IOException {
    try (RunningService service = new RunningService(EXAMPLES.resolve("file-to-queue"), data);
        Stomp stomp = service.stomp().subscribe("orders")) {
      service.drop("orders/orders.csv", sample("file-to-queue", "orders.csv"));

      assertThat(stomp.receive().body())
          .isEqualTo("{\"order_id\":\"5001\",\"item\":\"hex bolt M8\",\"quantity\":\"400\"}\n");
      assertThat(stomp.receive().body()).contains("5002");
      assertThat(service.awaitReceipt("orders.csv", "done").at("/destinations/0/delivered").asInt())
          .isEqualTo(2);
    }
  }

  @Test
  void queueToFile() throws IOException {
    try (RunningService service = new RunningService(EXAMPLES.resolve("queue-to-file"), data);
        Stomp stomp = service.stomp()) {
      stomp.send("orders", sample("queue-to-file", "orders.json"), "fileName:orders.json");

      assertThat(service.awaitFile("outbox/orders.csv"))
          .isEqualToNormalizingNewlines("order_id,item,price\n5001,hex bolt M8,0.10\n");
    }
  }

  @Test
  void vehicles() throws IOException {
    try (RunningService service = new RunningService(EXAMPLES.resolve("vehicles"), data)) {
      HttpResponse<String> asJson = service.post("/vehicles", sample("vehicles", "vehicles.xml"));
      HttpResponse<String> backToXml =
          service.post("/vehicles", asJson.body(), "targetFormat", "xml");

      assertThat(Client.json(asJson).findValuesAsText("#type"))
          .containsExactly("car", "truck", "car");
      assertThat(backToXml.body())
          .containsSubsequence("<car>", "Fiat", "<truck>", "Scania", "<car>", "Škoda");
    }
  }
}
