package crossdock.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import crossdock.camel.body.Headers;
import crossdock.convert.Explanation;
import crossdock.convert.Target;
import crossdock.service.Service;
import crossdock.service.access.Login;
import crossdock.service.access.PinnedCertificate;
import jakarta.jms.JMSContext;
import jakarta.jms.JMSException;
import jakarta.jms.Message;
import jakarta.jms.TemporaryQueue;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.net.URLEncoder;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.apache.activemq.artemis.api.core.TransportConfiguration;
import org.apache.activemq.artemis.core.remoting.impl.netty.NettyConnectorFactory;
import org.apache.activemq.artemis.core.remoting.impl.netty.TransportConstants;
import org.apache.activemq.artemis.jms.client.ActiveMQConnectionFactory;

/** {@code run --demo}: sends each sample through the three shipped sources, as any client would. */
final class Demo {
  private static final Duration PATIENCE = Duration.ofSeconds(60);

  private final Path routes;
  private final Service.Addresses at;
  private final ClientConfig approach;
  private final ServiceClient http;
  private final List<String> results = new ArrayList<>();

  Demo(Path routes, Service.Addresses at, ClientConfig approach) throws IOException {
    this.routes = routes;
    this.at = at;
    this.approach = approach;
    this.http = new ServiceClient(approach, at.http().getPort());
  }

  /** Returns what to tell the user. A demo that fails says why, and leaves the service running. */
  String run() throws InterruptedException {
    if (approach.needsLogin() && approach.operator() == null) {
      return "The demo needs an operator's login (set crossdock.operator.NAME.password).";
    }
    try {
      List<Path> samples = RoutesFolder.samples(routes);
      Collection<String> sources = at.sources().values();
      if (samples.isEmpty()
          || !sources.containsAll(
              List.of("file:" + at.data().resolve("inbox"), "platform-http:/convert"))) {
        return "The demo needs the shipped routes and their samples. Try the lines above instead.";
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
      return "\nThe demo sent each sample through each door. The results:\n"
          + String.join("\n", results)
          + "\n";
    } catch (IOException | JMSException | RuntimeException e) {
      return "The demo failed: " + Explanation.of(e);
    }
  }

  private void post(Path sample, Path answers) throws IOException, InterruptedException {
    String name = sample.getFileName().toString();
    String path = "/convert?to=json&name=" + URLEncoder.encode(name, UTF_8);
    try (InputStream answer = http.open("POST", path, HttpRequest.BodyPublishers.ofFile(sample))) {
      Path result = answers.resolve(Target.renamed(name, "json"));
      Files.copy(answer, result, StandardCopyOption.REPLACE_EXISTING);
      note("HTTP", sample, result);
    }
  }

  /** Artemis takes whom to trust only from a file. It holds the certificate and no secret. */
  private ActiveMQConnectionFactory connections(InetSocketAddress broker) throws IOException {
    Map<String, Object> transport = new HashMap<>();
    transport.put(TransportConstants.HOST_PROP_NAME, approach.brokerHost());
    transport.put(TransportConstants.PORT_PROP_NAME, broker.getPort());
    X509Certificate certificate = approach.certificate();
    if (certificate != null) {
      Path trusted = at.data().resolve("demo").resolve(".trusted.jks");
      PinnedCertificate.write(certificate, trusted);
      transport.put(TransportConstants.SSL_ENABLED_PROP_NAME, true);
      transport.put(TransportConstants.TRUSTSTORE_PATH_PROP_NAME, trusted.toString());
      transport.put(TransportConstants.VERIFY_HOST_PROP_NAME, false);
    }
    ActiveMQConnectionFactory factory =
        new ActiveMQConnectionFactory(
            false, new TransportConfiguration(NettyConnectorFactory.class.getName(), transport));
    Login operator = approach.operator();
    return operator == null
        ? factory
        : factory.setUser(operator.name()).setPassword(operator.password());
  }

  private void send(Path sample, InetSocketAddress broker, Path answers)
      throws IOException, JMSException {
    String name = sample.getFileName().toString();
    try (ActiveMQConnectionFactory factory = connections(broker);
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
      for (JsonNode receipt : http.json("GET", search)) {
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

  private void note(String source, Path sample, Path result) {
    results.add(
        "  %-7s%-16s-> %s".formatted(source, sample.getFileName(), RoutesFolder.shown(result)));
  }
}
