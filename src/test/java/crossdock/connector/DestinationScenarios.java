package crossdock.connector;

import static crossdock.connector.ConformanceService.eventually;
import static crossdock.connector.ScenarioRun.table;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import crossdock.connector.ConnectorFixture.NamedBody;
import crossdock.service.RunningService;
import java.net.URLEncoder;
import java.net.http.HttpResponse;
import java.util.List;

/** The scenarios for a connector as a destination, whose inputs come from a folder. */
final class DestinationScenarios {
  private static final NamedBody FIRST = table("first");
  private static final NamedBody SECOND = table("second");

  private DestinationScenarios() {}

  private static void deploy(ScenarioRun run, String prefix) throws Exception {
    run.deploy(run.routeTo(prefix + run.fixture.destination(run.id)));
  }

  /** A large result arrives whole. If it never can, it is dead at once and holds up no other. */
  static void oversized(ScenarioRun run) throws Exception {
    NamedBody large = new NamedBody("large.txt", "0123456789".repeat(200_000));
    deploy(run, "");
    run.drop(large);
    run.drop(SECOND);
    if (large.body().length() > run.fixture.largestMessage()) {
      assertThat(run.assertDeadLetter(large)).contains(large.body().length() + " bytes");
      run.assertReceivedOnce(SECOND);
    } else {
      run.assertReceivedOnce(large, SECOND);
    }
  }

  /** Names and bytes arrive as they are. */
  static void oddNames(ScenarioRun run) throws Exception {
    deploy(run, "");
    for (NamedBody input : SourceScenarios.ODD_NAMES) {
      run.drop(input);
    }
    SourceScenarios.ODD_NAMES.forEach(input -> run.assertDoneOnce(input.name()));
    assertThat(run.fixture.received(run.id))
        .containsExactlyInAnyOrderElementsOf(SourceScenarios.ODD_NAMES);
  }

  /** The input runs again, and what it has sent is not sent again. */
  static void killAfterSend(ScenarioRun run) throws Exception {
    deploy(run, "");
    run.gate.hold(() -> run.drop(FIRST));
    assertThat(run.fixture.received(run.id)).hasSize(1);
    run.round.kill();
    run.gate.release();
    run.round.start();

    run.assertReceivedOnce(FIRST);
    assertThat(run.gate.calls()).hasSize(2);
  }

  /** The input waits at its source, and is no dead letter. */
  static void outage(ScenarioRun run) throws Exception {
    beginOutage(run, "");
    assertThat(run.awaitReceipt(SECOND.name(), "interrupted").path("error").asText()).isNotBlank();
    run.round.serversUp();
    run.assertReceivedOnce(FIRST, SECOND);
  }

  /** Behind {@code durable:} only the delivery waits. */
  static void durableOutage(ScenarioRun run) throws Exception {
    beginOutage(run, "durable:");
    eventually()
        .alias("a failed attempt")
        .until(() -> !run.awaitReceipt(SECOND.name(), "pending").path("attempts").isEmpty());
    run.round.serversUp();
    run.assertReceivedOnce(FIRST, SECOND);
    assertThat(run.gate.calls()).hasSize(2);
  }

  private static void beginOutage(ScenarioRun run, String prefix) throws Exception {
    deploy(run, prefix);
    run.drop(FIRST);
    run.awaitReceipt(FIRST.name(), "done");
    run.round.serversDown();
    run.drop(SECOND);
  }

  /** Nothing that tells of a failed source or destination shows the secret. */
  static void secrets(ScenarioRun run) throws Exception {
    String source = run.id + "-source";
    run.deploy(
        run.routeTo(run.fixture.destination(run.id))
            + RunningService.route(source, run.fixture.source(source), run.outbox()));
    run.round.serversDown();
    run.drop(FIRST);
    eventually()
        .alias("a failed send")
        .until(run::states, states -> states.contains("interrupted") || states.contains("failed"));
    if (!run.fixture.exemptions().containsKey(Scenario.SOURCE_DOWN)) {
      run.awaitUnreachable(source, true);
    }

    String receipt = run.receipts().get(0).path("id").asText();
    for (String page :
        List.of(
            "/health/ready",
            "/metrics",
            "/receipts?route=" + run.id,
            "/dead",
            "/",
            "/console/receipts/" + receipt,
            "/console/routes/" + run.id,
            "/console/routes/" + source)) {
      HttpResponse<String> answer = run.service.get(page, "Accept", "text/html,*/*");
      assertThat(answer.statusCode()).as(page).isIn(200, 503);
      assertHides(run.fixture.secret(), page, answer.body());
    }
    assertHides(run.fixture.secret(), "the log", run.service.log());
    run.round.serversUp();
  }

  private static void assertHides(String secret, String place, String text) {
    String encoded = URLEncoder.encode(secret, UTF_8);
    List<String> spellings =
        List.of(
            secret,
            encoded,
            encoded.replace("+", "%20"),
            secret.replace("&", "&amp;").replace("'", "&#39;"));
    assertThat(text.lines().filter(line -> spellings.stream().anyMatch(line::contains)))
        .as(place)
        .isEmpty();
  }
}
