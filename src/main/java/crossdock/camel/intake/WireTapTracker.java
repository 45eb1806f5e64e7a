package crossdock.camel.intake;

import static java.util.Objects.requireNonNullElse;

import crossdock.camel.body.HeaderPolicy;
import crossdock.camel.body.InputContext;
import crossdock.camel.body.Workspace;
import crossdock.deadletter.DeadLetters;
import crossdock.deadletter.StoredMessage;
import crossdock.intake.Failure;
import crossdock.intake.InputRun;
import crossdock.intake.Intake;
import crossdock.store.Ids;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;
import org.apache.camel.processor.WireTapProcessor;
import org.apache.camel.support.SynchronizationAdapter;

/**
 * Keeps an input in flight until the copies that {@code wireTap} made of it have ended. A copy that
 * reaches nobody becomes a dead letter of its own, and an outage makes the whole input wait.
 */
public final class WireTapTracker {
  /** What a copy's dead letter has in place of a queue's name, before its destination. */
  private static final String PREFIX = "wireTap ";

  private final Intake intake;
  private final RouteRunner runner;

  /** By the names in their dead letters. */
  private final Map<String, WireTapProcessor> taps = new ConcurrentHashMap<>();

  WireTapTracker(Intake intake) {
    this.intake = intake;
    this.runner = new RouteRunner(intake);
  }

  /**
   * The step that sends a dead copy again; empty if the letter is no copy, or no route has that
   * step now.
   */
  public static Optional<Processor> stepFor(CamelContext context, String queue) {
    return Optional.ofNullable(
            context.getCamelContextExtension().getContextPlugin(WireTapTracker.class))
        .map(tracker -> tracker.taps.get(queue))
        .filter(WireTapProcessor::isStarted)
        .map(Processor.class::cast);
  }

  public static boolean isOfCopy(String queue) {
    return queue.startsWith(PREFIX);
  }

  void track(WireTapProcessor tap) {
    String name = PREFIX + intake.secrets().hide(EndpointNames.of(tap.getUri()));
    taps.put(name, tap);
    Processor usersOwn = tap.getOnPrepare();
    tap.setOnPrepare(
        copy -> {
          // Before the user's own preparation, which a replay makes again.
          Exchange asTapped = copy.copy();
          if (usersOwn != null) {
            usersOwn.process(copy);
          }
          InputContext.of(copy).ifPresent(input -> follow(copy, asTapped, name, input));
        });
  }

  private void follow(Exchange copy, Exchange asTapped, String name, InputContext input) {
    Workspace.enterParallelBranch(copy, name);
    InputRun run = input.run();
    if (!run.journal().isFirstTry()) {
      // An earlier try's dead copies are made again, and may now arrive.
      input.beforeFirstCopy(
          () -> intake.stores().deadLetters().dropWithPrefix(run.receipt(), idPrefix(run)));
    }
    Runnable end = input.beginCopy();
    copy.getExchangeExtension()
        .addOnCompletion(
            new SynchronizationAdapter() {
              @Override
              public void onDone(Exchange done) {
                try {
                  if (done.getException() != null) {
                    failed(asTapped, name, input, runner.classify(done.getException()));
                  }
                } catch (IOException | RuntimeException | OutOfMemoryError e) {
                  input.interrupt(runner.classify(e), done);
                } finally {
                  end.run();
                }
              }
            });
  }

  private static String idPrefix(InputRun run) {
    return run.scope() + "-copy-";
  }

  private void failed(Exchange copy, String name, InputContext input, Failure failure)
      throws IOException {
    if (input.isTriedAgainAfter(failure)) {
      input.interrupt(failure, copy);
      return;
    }
    InputRun run = input.run();
    StoredMessage message = StoredMessages.pack(copy, HeaderPolicy.foreign(copy));
    String id = idPrefix(run) + input.sendKey(copy, name, () -> Ids.sha256(message.content()));
    DeadLetters letters = intake.stores().deadLetters();
    String route = requireNonNullElse(copy.getFromRouteId(), run.route());
    letters.add(
        letters.prepare(
            new DeadLetters.Subject(id, run.receipt(), route, name, run.name()),
            message,
            failure.details()));
    intake.log().failed(run, failure);
    input.copyFailed(failure.reason());
  }
}
