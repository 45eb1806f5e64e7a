package crossdock.connector;

import static crossdock.connector.ConformanceService.eventually;
import static crossdock.service.RunningService.route;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import crossdock.connector.ConnectorFixture.NamedBody;
import crossdock.testing.Client;
import crossdock.testing.ServiceProcess;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.camel.util.function.ThrowingRunnable;

/** One scenario on one connector: its routes, and the steps and checks that scenarios share. */
final class ScenarioRun implements AutoCloseable {
  /** Longer than any fixture's polls and ticks are apart. */
  private static final Duration QUIET = Duration.ofMillis(1500);

  /** An HTTP source then knows a repeat. To other sources it means nothing. */
  private static final String ACCEPTED =
      "        - setHeader: {name: CamelHttpResponseCode, constant: 202}\n";

  /** The id of its route, and the name of its channel. */
  final String id;

  final ConnectorFixture fixture;
  final ConformanceRound round;
  final RouteGate gate = new RouteGate();
  final ServiceProcess service;
  private String yaml = "";

  ScenarioRun(String id, ConnectorFixture fixture, ConformanceRound round) throws IOException {
    this.id = id;
    this.fixture = fixture;
    this.round = round;
    this.service = round.service().process();
  }

  /** Runs some routes, the first of which has this run's id. */
  void deploy(String routes) throws IOException {
    yaml = routes;
    round.service().write(id, routes);
    round.awaitRoutes();
  }

  /** From the connector through some steps to the gate. */
  void deploySource(String... steps) throws Exception {
    String[] all =
        Stream.concat(Stream.of(steps), Stream.of(gate.uri("old"))).toArray(String[]::new);
    deploy(route(id, fixture.source(id), all) + ACCEPTED);
  }

  /** From the connector to a folder, as JSON Lines, and then to the gate. */
  void deployConversion() throws Exception {
    deploySource("records:convert?format=jsonl", outbox());
  }

  String outbox() {
    return "file:{{data}}/out/" + id;
  }

  /** From a folder to a destination, and then to the gate. */
  String routeTo(String destination) {
    String inbox = "file:{{data}}/in/" + id + "?readLockMinAge=0&delay=200";
    return route(id, inbox, destination, gate.uri("old"));
  }

  /** A table of one record, which holds its name. */
  static NamedBody table(String stem) {
    return new NamedBody(stem + ".csv", "id,name\n1," + stem + "\n");
  }

  void send(String stem) throws Exception {
    fixture.send(id, table(stem));
  }

  /** Gives the route of {@link #routeTo} an input. */
  void drop(NamedBody input) throws IOException {
    FolderFixture.write(service.data("in/" + id), input);
  }

  List<NamedBody> outputs() throws IOException {
    return FolderFixture.read(service.data("out/" + id));
  }

  /** The latest first. */
  List<JsonNode> receipts() {
    return Client.json(service.get("/receipts?limit=1000&route=" + id)).valueStream().toList();
  }

  List<String> states() {
    return receipts().stream().map(receipt -> receipt.path("state").asText()).toList();
  }

  JsonNode awaitReceipt(String name, String state) {
    Predicate<JsonNode> wanted =
        each ->
            each.path("name").asText().equals(name) && each.path("state").asText().equals(state);
    return eventually()
        .alias(name + " to be " + state)
        .until(this::receipts, all -> all.stream().anyMatch(wanted))
        .stream()
        .filter(wanted)
        .findFirst()
        .orElseThrow();
  }

  /** The input has a receipt that balances and is done, and no other. */
  JsonNode assertDoneOnce(String name) {
    JsonNode receipt = awaitReceipt(name, "done");
    assertThat(receipt.path("balanced").asBoolean()).as(receipt.toString()).isTrue();
    assertThat(receipts()).filteredOn(each -> each.path("name").asText().equals(name)).hasSize(1);
    return receipt;
  }

  /** The input has failed, and its one dead letter has its bytes. Gives the reason. */
  String assertDeadLetter(NamedBody input) {
    JsonNode receipt = awaitReceipt(input.name(), "failed");
    assertThat(receipt.path("deadLetters")).hasSize(1);
    String letter = "/dead/" + receipt.at("/deadLetters/0").asText();
    assertThat(new NamedBody(input.name(), service.get(letter + "/body").body())).isEqualTo(input);
    return receipt.path("error").asText();
  }

  void awaitUnacknowledged(long count) {
    eventually()
        .alias("unacknowledged messages")
        .until(() -> fixture.unacknowledged(id), left -> left == count);
  }

  /** The server still has the one input, unless the store may have it instead. */
  void awaitStillAtSource() {
    if (!fixture.movesSlowMessagesToStore()) {
      awaitUnacknowledged(1);
    }
  }

  /** Pauses the route too, since a broker may not count what a consumer holds. */
  void assertAllAcknowledged() throws Exception {
    awaitUnacknowledged(0);
    switchRoute("pause");
    assertThat(fixture.unacknowledged(id)).as("messages given back").isZero();
  }

  /** These inputs and no others were converted, each once, and nothing is left at the source. */
  void assertConvertedOnce(String... stems) throws Exception {
    Stream.of(stems).forEach(stem -> awaitReceipt(stem + ".csv", "done"));
    assertAllAcknowledged();
    Stream.of(stems).forEach(stem -> assertDoneOnce(stem + ".csv"));
    assertThat(outputs())
        .containsExactlyInAnyOrderElementsOf(
            Stream.of(stems)
                .map(
                    stem ->
                        new NamedBody(
                            stem + ".jsonl", "{\"id\":\"1\",\"name\":\"" + stem + "\"}\n"))
                .toList());
  }

  /** The destination has these bodies and no others, each once. */
  void assertReceivedOnce(NamedBody... inputs) throws Exception {
    Stream.of(inputs).forEach(input -> assertDoneOnce(input.name()));
    assertThat(fixture.received(id))
        .map(each -> new NamedBody("", each.body()))
        .containsExactlyInAnyOrderElementsOf(
            Stream.of(inputs).map(each -> new NamedBody("", each.body())).toList());
  }

  /** Waits until health lists a route's source as unreachable, or no longer does. */
  void awaitUnreachable(String route, boolean listed) {
    eventually()
        .alias("health to " + (listed ? "list " : "stop listing ") + route)
        .until(
            () -> round.service().health().path("unreachable").findValuesAsText("route"),
            routes -> routes.contains(route) == listed);
  }

  /** Pauses or resumes the route, as the console does. */
  void switchRoute(String action) {
    HttpResponse<String> answer = service.post("/console/routes/" + id + "/" + action, "");
    assertThat(answer.statusCode()).as(answer.body()).isEqualTo(303);
  }

  /** A pause waits for the input in flight, which ends well. */
  void pauseWithInFlight(ThrowingRunnable<Exception> input) throws Exception {
    round.alone(
        () -> {
          FutureTask<Void> pause = new FutureTask<>(() -> switchRoute("pause"), null);
          try {
            gate.hold(input);
            new Thread(pause).start();
            assertStays(Duration.ofMillis(400), "the pause waits", () -> !pause.isDone());
          } finally {
            gate.release();
          }
          pause.get();
        });
    assertThat(states()).containsOnly("done");
  }

  /** A paused route takes nothing until it is resumed. */
  void resumeAfter(ThrowingRunnable<Exception> input) throws Exception {
    int taken = receipts().size();
    input.run();
    assertStays(QUIET, "no input is taken", () -> receipts().size() == taken);
    switchRoute("resume");
    eventually().alias("an input after the pause").until(() -> receipts().size() > taken);
  }

  /** Edits the route, and lets the input in flight go on only once the reload waits for it. */
  void reloadWithInFlight(ThrowingRunnable<Exception> input, ThrowingRunnable<Exception> meanwhile)
      throws Exception {
    round.alone(
        () -> {
          try {
            gate.hold(input);
            round.service().write(id, yaml.replace(gate.uri("old"), gate.uri("new")));
            eventually().alias("a reload that waits").until(round.service()::isReloading);
            meanwhile.run();
          } finally {
            gate.release();
          }
          eventually().alias("the end of the reload").until(() -> !round.service().isReloading());
        });
  }

  private static void assertStays(Duration time, String what, Callable<Boolean> condition) {
    eventually()
        .during(time)
        .failFast("expected that " + what, () -> !condition.call())
        .until(condition);
  }

  @Override
  public void close() {
    gate.close();
  }
}
