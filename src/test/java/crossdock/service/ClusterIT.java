package crossdock.service;

import static crossdock.testing.Client.soon;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import crossdock.testing.Client;
import crossdock.testing.Compose;
import crossdock.testing.ExternalBroker;
import crossdock.testing.Receiver;
import crossdock.testing.Servers;
import crossdock.testing.ServiceProcess;
import jakarta.jms.JMSContext;
import jakarta.jms.JMSProducer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.activemq.artemis.jms.client.ActiveMQConnectionFactory;
import org.awaitility.core.ConditionFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

/**
 * Two real processes, set up as by the Compose profile, share files and messages, and one is killed
 * midway. The property {@code cluster.inputs} sizes it.
 */
class ClusterIT {
  private static final int INPUTS = Integer.getInteger("cluster.inputs", 5000);
  private static final int POSTS = 12;
  private static final Duration PATIENCE = Duration.ofSeconds(120 + INPUTS / 10);
  private static final String PASSWORD = "the admin's password";
  private static final String[] LOGIN = {
    "Authorization",
    "Basic " + Base64.getEncoder().encodeToString(("admin:" + PASSWORD).getBytes(UTF_8))
  };

  private static final String ROUTES =
      RunningService.route("files", "file:{{data}}/in?readLockMinAge=0", "direct:work")
          + RunningService.route("messages", "jms:queue:in", "direct:work")
          + RunningService.route(
              "work", "direct:work", "records:convert?format=jsonl", "file:{{data}}/outbox")
          + RunningService.route(
              "posts", "platform-http:/in", "durable:direct:forward?durable.longestDelay=1s")
          + RunningService.route("forward", "direct:forward", "{{receiver}}/in?by={{instance}}");

  @TempDir(cleanup = CleanupMode.ON_SUCCESS)
  Path folder;

  private final Receiver receiver = new Receiver();
  private Client shared;

  @Test
  void twoShareTheWorkAndOneFinishesWhatTheOtherLeaves() throws Exception {
    shared = new Client(folder.resolve("shared"), 0, 0);
    Files.writeString(
        Files.createDirectory(folder.resolve("routes")).resolve("routes.yaml"), ROUTES);
    try (receiver;
        Servers.PostgresSchema store = Servers.postgres();
        ExternalBroker broker = new ExternalBroker(folder.resolve("broker"));
        ServiceProcess one = instance("one", store, broker).start();
        ServiceProcess two = instance("two", store, broker).start()) {
      Path batch = writeFiles();
      one.awaitReady();
      two.awaitReady();
      boolean oneDelivers = queueBehindARefusal(one, two).equals("by=one");
      ServiceProcess victim = oneDelivers ? one : two;
      ServiceProcess survivor = oneDelivers ? two : one;

      Files.move(batch, shared.data("in"), StandardCopyOption.ATOMIC_MOVE);
      sendMessages(broker);
      patiently().until(() -> outputs() >= INPUTS / 2);
      victim.close();
      assertThat(outputs()).isLessThan(INPUTS);
      soon()
          .until(
              () -> receiver.calls("/in").stream().map(Receiver.Call::uri).distinct().count() == 2);
      int refused = receiver.calls("/in").size();
      receiver.script("/in");
      patiently()
          .until(() -> broker.waiting("in") + broker.waiting("durable.posts") == 0 && isTidy());

      checkOutbox();
      checkOrder(refused);
      checkReceipts(survivor);
      for (ServiceProcess each : List.of(victim, survivor)) {
        for (String route : List.of("files", "messages")) {
          long taken = each.log().lines().filter(line -> line.contains("[" + route + "]")).count();
          System.out.printf(
              "%s took %d %s%n", each == victim ? "victim" : "survivor", taken, route);
          assertThat(taken).as(route).isGreaterThan(INPUTS / 100);
        }
      }
    }
  }

  private static ConditionFactory patiently() {
    return soon().atMost(PATIENCE).pollInterval(Duration.ofMillis(250));
  }

  /** The profile's environment, with this test's addresses in place of the containers'. */
  private ServiceProcess instance(String name, Servers.PostgresSchema store, ExternalBroker broker)
      throws IOException {
    Map<String, String> environment =
        new Compose(
                Map.of(
                    "CROSSDOCK_OPERATOR_ADMIN_PASSWORD",
                    PASSWORD,
                    "CROSSDOCK_BROKER_PASSWORD",
                    ExternalBroker.PASSWORD))
            .environment(name);
    // The store's URL has its own login.
    environment.keySet().removeAll(List.of("JAVA_OPTS", "CROSSDOCK_STORE_USER"));
    environment.replace("CROSSDOCK_HTTP_HOST", "127.0.0.1");
    environment.replace("CROSSDOCK_STORE_URL", store.url());
    environment.replace("CROSSDOCK_BROKER_URL", broker.url());
    environment.replace("CROSSDOCK_DATA", shared.data("").toString());
    environment.put("CROSSDOCK_INSTANCE_GONEAFTER", "3s");
    environment.put("RECEIVER", receiver.url());
    environment.put("INSTANCE", name);
    return new ServiceProcess(
        Files.createDirectory(folder.resolve(name)),
        environment,
        "--routes",
        folder.resolve("routes").toString());
  }

  /** Queues deliveries whose first is refused again and again, and says who keeps trying it. */
  private String queueBehindARefusal(Client one, Client two) throws IOException {
    receiver.script(
        "/in",
        Stream.generate(() -> new Receiver.Answer(503, "busy"))
            .limit(10_000)
            .toArray(Receiver.Answer[]::new));
    receiver.up();
    for (int post = 0; post < POSTS; post++) {
      Client instance = post % 2 == 0 ? one : two;
      assertThat(instance.post("/in", "post " + post, LOGIN).statusCode()).isEqualTo(200);
    }
    return receiver.awaitCalls("/in", 1).get(0).uri().getQuery();
  }

  private static String csv(int input) {
    return "input,note\n" + input + ",first\n" + input + ",last\n";
  }

  private static String jsonl(int input) {
    return "{\"input\":\"%1$s\",\"note\":\"first\"}\n{\"input\":\"%1$s\",\"note\":\"last\"}\n"
        .formatted(input);
  }

  private Path writeFiles() throws IOException {
    for (int input = 0; input < INPUTS; input += 2) {
      shared.drop("batch/" + input + ".csv", csv(input));
    }
    return shared.data("batch");
  }

  private static void sendMessages(ExternalBroker broker) {
    try (ActiveMQConnectionFactory connections = broker.connections();
        JMSContext context = connections.createContext(JMSContext.SESSION_TRANSACTED)) {
      JMSProducer producer = context.createProducer();
      for (int input = 1; input < INPUTS; input += 2) {
        // Names repeat, so that the instances compete for them.
        producer.setProperty("fileName", "orders-" + input / 8 + ".csv");
        producer.send(context.createQueue("in"), csv(input));
      }
      context.commit();
    }
  }

  private long outputs() throws IOException {
    return shared.list("outbox").stream().filter(name -> !name.startsWith(".")).count();
  }

  /** Whether the inbox is empty, and the victim's unfinished files are cleared away. */
  private boolean isTidy() throws IOException {
    return shared.list("in").isEmpty()
        && Stream.concat(shared.list("outbox").stream(), shared.list("archive").stream())
            .noneMatch(name -> name.startsWith("."));
  }

  private void checkOutbox() throws IOException {
    List<String> outputs = new ArrayList<>();
    for (String name : shared.list("outbox")) {
      outputs.add(Files.readString(shared.data("outbox").resolve(name)));
    }
    Collections.sort(outputs);
    assertThat(outputs)
        .isEqualTo(IntStream.range(0, INPUTS).mapToObj(ClusterIT::jsonl).sorted().toList());
    assertThat(shared.list("archive")).hasSize((INPUTS + 1) / 2);
    assertThat(shared.list("failed")).isEmpty();
  }

  /** No delivery passed the first, neither while it was refused nor when its consumer died. */
  private void checkOrder(int refused) {
    List<String> bodies = receiver.calls("/in").stream().map(Receiver.Call::body).toList();
    assertThat(bodies.subList(0, refused)).containsOnly("post 0");
    assertThat(bodies.subList(bodies.lastIndexOf("post 0"), bodies.size()))
        .isEqualTo(IntStream.range(0, POSTS).mapToObj(post -> "post " + post).toList());
  }

  private static void checkReceipts(Client survivor) {
    int count = 0;
    String last = "";
    for (JsonNode page = Client.json(survivor.get("/receipts?limit=1000", LOGIN));
        !page.isEmpty();
        page = Client.json(survivor.get("/receipts?limit=1000&before=" + last, LOGIN))) {
      for (JsonNode receipt : page) {
        last = receipt.path("id").asText();
        assertThat(receipt.path("state").asText()).as(receipt::toString).isEqualTo("done");
        count++;
      }
    }
    assertThat(count).isEqualTo(INPUTS + POSTS);
    assertThat(Client.json(survivor.get("/dead", LOGIN))).isEmpty();
  }
}
