package crossdock.connector;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import crossdock.connector.ConnectorFixture.NamedBody;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The scenarios for a connector as a source of messages. */
final class SourceScenarios {
  /** Names that mean something to a shell, a URI, a pattern or Camel. Each body has every byte. */
  static final List<NamedBody> ODD_NAMES =
      Stream.of(
              "żółć 東京 🚚.bin",
              "a  b*?[1]#%20&+;='\".bin",
              "${body} {{data}}.bin",
              "-rf",
              "long".repeat(48) + ".bin")
          .map(name -> new NamedBody(name, name.hashCode() + everyByte()))
          .toList();

  private SourceScenarios() {}

  private static String everyByte() {
    return IntStream.range(0, 256).mapToObj(Character::toString).collect(Collectors.joining());
  }

  /** An input that its route cannot read is kept, and holds up no other. */
  static void poison(ScenarioRun run) throws Exception {
    getsPast(run, new NamedBody("cut.json", "[{\"id\":"), "cut.json line 1");
  }

  /** So is one past the limit on an input's size. */
  static void oversized(ScenarioRun run) throws Exception {
    String rows = "1,a\n".repeat(ConformanceService.LARGEST_INPUT / 4);
    getsPast(run, new NamedBody("large.csv", "id,name\n" + rows), "crossdock.limits.inputSize");
  }

  private static void getsPast(ScenarioRun run, NamedBody bad, String reason) throws Exception {
    run.deployConversion();
    run.fixture.send(run.id, bad);
    run.send("next");
    run.awaitUnacknowledged(0);
    if (!run.fixture.refused(run.id).contains(bad.name())) {
      assertThat(run.assertDeadLetter(bad)).contains(reason);
    }
    run.assertConvertedOnce("next");
    assertThat(run.states()).filteredOn("failed"::equals).hasSizeLessThan(2);
  }

  /** Names and bytes reach the receipt and the output as they are. */
  static void oddNames(ScenarioRun run) throws Exception {
    arrive(run, ODD_NAMES, ODD_NAMES);
  }

  /** A sender cannot choose the output's folder, or hide the output. */
  static void namesWithFolders(ScenarioRun run) throws Exception {
    Map<String, String> safeNames =
        Map.of(
            "../../up.txt",
            "up.txt",
            "..\\..\\windows.txt",
            "windows.txt",
            run.service.data("absolute.txt").toString(),
            "absolute.txt",
            ".hidden.txt",
            "hidden.txt");
    arrive(
        run,
        safeNames.entrySet().stream()
            .map(each -> new NamedBody(each.getKey(), each.getValue()))
            .toList(),
        safeNames.values().stream().map(name -> new NamedBody(name, name)).toList());
  }

  private static void arrive(ScenarioRun run, List<NamedBody> sent, List<NamedBody> expected)
      throws Exception {
    run.deploySource(run.outbox());
    for (NamedBody message : sent) {
      run.fixture.send(run.id, message);
    }
    expected.forEach(message -> run.assertDoneOnce(message.name()));
    run.assertAllAcknowledged();
    assertThat(run.outputs()).containsExactlyInAnyOrderElementsOf(expected);
  }

  private static void beginWithOneInput(ScenarioRun run) throws Exception {
    run.deployConversion();
    run.send("first");
    run.awaitReceipt("first.csv", "done");
    run.awaitUnacknowledged(0);
  }

  /** A pause finishes the input in flight, and later ones wait at the source. */
  static void pause(ScenarioRun run) throws Exception {
    beginWithOneInput(run);
    run.pauseWithInFlight(() -> run.send("running"));
    run.resumeAfter(() -> run.send("waiting"));
    run.assertConvertedOnce("first", "running", "waiting");
    assertThat(run.gate.calls()).hasSize(3);
  }

  /** The old route finishes its input, and no input is lost or run twice. */
  static void reload(ScenarioRun run) throws Exception {
    beginWithOneInput(run);
    run.reloadWithInFlight(() -> run.send("running"), () -> run.send("meanwhile"));
    run.awaitReceipt("meanwhile.csv", "done");
    run.send("last");
    run.assertConvertedOnce("first", "running", "meanwhile", "last");
    assertThat(run.gate.calls()).hasSize(4).startsWith("old", "old").endsWith("new");
  }

  /** The source still has the input. It runs again under its receipt, and is written once. */
  static void killBefore(ScenarioRun run) throws Exception {
    run.deployConversion();
    run.gate.hold(() -> run.send("killed"));
    JsonNode receipt = run.awaitReceipt("killed.csv", "running").path("id");
    run.round.kill();
    run.gate.release();
    run.awaitStillAtSource();
    run.round.start();

    run.assertConvertedOnce("killed");
    assertThat(run.assertDoneOnce("killed.csv").path("id")).isEqualTo(receipt);
  }

  /** An input that was acknowledged does not run again. */
  static void killAfter(ScenarioRun run) throws Exception {
    beginWithOneInput(run);
    run.round.kill();
    run.round.start();

    run.send("next");
    run.assertConvertedOnce("first", "next");
    assertThat(run.gate.calls()).hasSize(2);
  }

  /** An input whose receipt is stored comes again on a new connection, and is only acknowledged. */
  static void acknowledgementLost(ScenarioRun run) throws Exception {
    finishInOutage(run);
    acknowledgesTheRepeat(run);
  }

  /** So it is by a new process, which has only the store to know it by. */
  static void killDuring(ScenarioRun run) throws Exception {
    finishInOutage(run);
    run.round.kill();
    run.round.start();
    acknowledgesTheRepeat(run);
  }

  private static void finishInOutage(ScenarioRun run) throws Exception {
    run.deployConversion();
    run.gate.hold(() -> run.send("repeated"));
    run.round.serversDown();
    run.gate.release();
    run.awaitReceipt("repeated.csv", "done");
    run.awaitStillAtSource();
  }

  private static void acknowledgesTheRepeat(ScenarioRun run) throws Exception {
    run.round.serversUp();
    run.send("next");
    run.assertConvertedOnce("repeated", "next");
    assertThat(run.gate.calls()).hasSize(2);
  }

  /** The service starts without the server, says so, and takes what waits once it is back. */
  static void startInOutage(ScenarioRun run) throws Exception {
    run.deployConversion();
    run.round.serversDown();
    run.round.kill();
    run.round.start();
    recovers(run);
    run.assertConvertedOnce("waiting");
  }

  /** So it does where the server goes while the route is running. */
  static void outage(ScenarioRun run) throws Exception {
    beginWithOneInput(run);
    run.round.serversDown();
    recovers(run);
    run.assertConvertedOnce("first", "waiting");
  }

  private static void recovers(ScenarioRun run) throws Exception {
    run.send("waiting");
    run.awaitUnreachable(run.id, true);
    run.round.serversUp();
    run.awaitUnreachable(run.id, false);
  }
}
