package crossdock.connector;

import static crossdock.connector.ConformanceService.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Collections;
import java.util.List;

/**
 * The scenarios for a schedule, whose ticks come unasked and have no body. Each ends with a pause,
 * so that no tick outlives its gate.
 */
final class ScheduleScenarios {
  private ScheduleScenarios() {}

  /** A tick whose route fails leaves a receipt but no dead letter, and the next one fires. */
  static void failedTick(ScenarioRun run) throws Exception {
    run.gate.refuseNext();
    run.deploySource();
    assertThat(run.awaitReceipt("message", "failed").path("deadLetters")).isEmpty();
    run.awaitReceipt("message", "done");
    run.switchRoute("pause");
  }

  /** A pause finishes the tick in flight, and none fires until the route is resumed. */
  static void pause(ScenarioRun run) throws Exception {
    run.deploySource();
    run.pauseWithInFlight(() -> {});
    run.resumeAfter(() -> {});
    run.switchRoute("pause");
  }

  /** The old route finishes its tick, and from then on only the new one fires. */
  static void reload(ScenarioRun run) throws Exception {
    run.deploySource();
    run.reloadWithInFlight(() -> {}, () -> {});
    List<String> calls =
        eventually().until(run.gate::calls, all -> Collections.frequency(all, "new") > 1);
    assertThat(calls.subList(calls.indexOf("new"), calls.size())).containsOnly("new");
    assertThat(run.states()).isSubsetOf("done", "running");
    run.switchRoute("pause");
  }

  /** The receipt of the tick in flight says that it did not end, and the schedule goes on. */
  static void kill(ScenarioRun run) throws Exception {
    run.deploySource();
    run.gate.hold(() -> {});
    JsonNode receipt = run.awaitReceipt("message", "running").path("id");
    run.round.kill();
    run.gate.release();
    run.round.start();

    assertThat(run.awaitReceipt("message", "interrupted").path("id")).isEqualTo(receipt);
    eventually()
        .until(
            run::states,
            states -> states.subList(0, states.indexOf("interrupted")).contains("done"));
    run.switchRoute("pause");
  }
}
