package crossdock.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import crossdock.camel.body.Headers;
import crossdock.convert.Explanation;
import crossdock.convert.Target;
import crossdock.delivery.Json;
import crossdock.service.Ports;
import crossdock.service.Service;
import jakarta.jms.JMSContext;
import jakarta.jms.JMSException;
import jakarta.jms.Message;
import jakarta.jms.TemporaryQueue;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.apache.activemq.artemis.jms.client.ActiveMQConnectionFactory;

/** {@code run --demo}: sends each sample through the three shipped doors, as any client would. */
final class Demo {
  private static final Duration PATIENCE = Duration.ofSeconds(60);

  private final Path routes;
  private final Service.Addresses at;
  private final PrintWriter err;
  private final HttpClient http = HttpClient.newHttpClient();
  private final List<String> results = new ArrayList<>();

  Demo(Path routes, Service.Addresses at, PrintWriter err) {
    this.routes = routes;
    this.at = at;
    this.err = err;
  }

  /** A demo that fails says why, and leaves the service running. */
  void run() throws InterruptedException {
    try {
      List<Path> samples = RoutesFolder.samples(routes);
      Collection<String> sources = at.sources().values();
      if (samples.isEmpty()
          || !sources.containsAll(
              List.of("file:" + at.data().resolve("inbox"), "platform-http:/convert"))) {
        err.println(
            "The demo needs the shipped routes and their samples. Try the lines above instead.");
        return;
      }
      Instant began = Instant.now();
      Path answers = Files.createDirectories(at.data().resolve("demo"));
      for (Path sample : samples) {
        Files.copy(
            sample,
            at.data().resolve("inbox").resolve("xml").resolve(sample.getFileName().toString()),
            StandardCopyOption.REPLACE_EXISTING);
        post(sample, answers);
        InetSocketAddress broker = at.broker();
        if (broker != null) {
          send(sample, broker, answers);
        }
      }
      for (Path sample : samples) {
        note("inbox", sample, awaitOutput(sample, began));
      }
      Collections.sort(results);
      err.println(
          "\nThe demo sent each sample through each door. The results:\n"
              + String.join("\n", results)
              + "\n");
    } catch (IOException | JMSException | RuntimeException e) {
      err.println("The demo failed: " + Explanation.of(e));
    }
  }

  private void post(Path sample, Path answers) throws IOException, InterruptedException {
    String name = sample.getFileName().toString();
    HttpRequest request =
        request("/convert?to=json&name=" + URLEncoder.encode(name, UTF_8))
            .POST(HttpRequest.BodyPublishers.ofFile(sample))
            .build();
    HttpResponse<byte[]> response = http.send(request, HttpResponse.BodyHandlers.ofByteArray());
    if (response.statusCode() != 200) {
      throw new IOException(new String(response.body(), UTF_8));
    }
    note(
        "HTTP",
        sample,
        Files.write(answers.resolve(Target.renamed(name, "json")), response.body()));
  }

  private void send(Path sample, InetSocketAddress broker, Path answers)
      throws IOException, JMSException {
    String name = sample.getFileName().toString();
    try (ActiveMQConnectionFactory factory =
            new ActiveMQConnectionFactory("tcp://" + Ports.authority(broker));
        JMSContext jms = factory.createContext()) {
      TemporaryQueue replies = jms.createTemporaryQueue();
      jms.createProducer()
          .setJMSReplyTo(replies)
          .setProperty(Headers.TARGET_FORMAT, "yaml")
          .setProperty(Headers.FILE_NAME, name)
          .send(jms.createQueue("records.in"), Files.readAllBytes(sample));
      Message reply = jms.createConsumer(replies).receive(PATIENCE.toMillis());
      if (reply == null || reply.propertyExists(Headers.ERROR)) {
        throw new IOException(
            reply == null ? "records.in gave no reply" : reply.getStringProperty(Headers.ERROR));
      }
      note(
          "queue",
          sample,
          Files.write(answers.resolve(Target.renamed(name, "yaml")), reply.getBody(byte[].class)));
    }
  }

  /** The output's name is on the receipt, since an earlier demo may have taken the plain one. */
  private Path awaitOutput(Path sample, Instant began) throws IOException, InterruptedException {
    String search =
        "/receipts?since="
            + began
            + "&name="
            + URLEncoder.encode(sample.getFileName().toString(), UTF_8);
    while (Instant.now().isBefore(began.plus(PATIENCE))) {
      JsonNode receipts =
          Json.read(
              http.send(request(search).build(), HttpResponse.BodyHandlers.ofString()).body(),
              JsonNode.class);
      for (JsonNode receipt : receipts) {
        for (JsonNode file : receipt.path("files")) {
          if (List.of("output", "error").contains(file.path("role").asText())) {
            return Path.of(file.path("path").asText());
          }
        }
      }
      TimeUnit.MILLISECONDS.sleep(200);
    }
    throw new IOException("the inbox did not take " + sample.getFileName());
  }

  private HttpRequest.Builder request(String path) {
    return HttpRequest.newBuilder(URI.create("http://" + Ports.authority(at.http()) + path));
  }

  private void note(String door, Path sample, Path result) {
    results.add(
        "  %-7s%-16s-> %s".formatted(door, sample.getFileName(), RoutesFolder.shown(result)));
  }
}
