package crossdock.camel.intake;

import crossdock.camel.body.CodingFaults;
import crossdock.camel.body.InputContext;
import crossdock.camel.body.Workspace;
import crossdock.deadletter.StoredMessage;
import crossdock.intake.Failure;
import crossdock.intake.InputRun;
import crossdock.intake.Intake;
import crossdock.intake.RunResult;
import crossdock.receipt.ReceiptCounts;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;

/** Runs one try of an input or a delivery in Camel, and gives its counts and its failure. */
public final class RouteRunner {
  private static final Duration WARN_AFTER = Duration.ofMinutes(1);

  private final Intake intake;

  public RouteRunner(Intake intake) {
    this.intake = intake;
  }

  /** Runs a stored message on a new exchange, without a claim or a receipt of its own. */
  public RunResult run(Exchange exchange, InputRun run, StoredMessage message, Processor steps) {
    OpenUnit unit = new OpenUnit(exchange);
    try {
      openWorkspace(exchange, run.name());
      StoredMessages.unpack(message, exchange);
      return run(exchange, new InputContext(exchange, run, message.metadata(), () -> true), steps);
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      return new RunResult(ReceiptCounts.EMPTY, classify(e), "");
    } finally {
      unit.end();
    }
  }

  /**
   * Runs the steps and waits for their copies. The exchange keeps the exception of a route that
   * fails.
   */
  RunResult run(Exchange exchange, InputContext input, Processor steps) {
    try {
      steps.process(exchange);
    } catch (Exception | Error e) {
      exchange.setException(e);
    }
    Exception fault = exchange.getException();
    if (fault != null) {
      exchange.setException(CodingFaults.locate(fault, exchange, null));
    }
    awaitCopies(exchange, input);
    Failure failure =
        input
            .interruption()
            .or(
                () ->
                    Optional.ofNullable(exchange.getException())
                        .map(last -> input.outage().orElseGet(() -> classify(last))))
            .orElse(null);
    return new RunResult(input.end().masked(intake.secrets()), failure, input.copyError());
  }

  /**
   * An input that has failed is kept or tried again whole, so its copies need not be waited out.
   */
  private void awaitCopies(Exchange exchange, InputContext input) {
    try {
      while (!input.awaitCopies(WARN_AFTER)) {
        intake
            .log()
            .waiting(
                input.run().route(),
                "a wireTap copy of "
                    + input.run().name()
                    + " has not ended (receipt "
                    + input.run().receipt()
                    + ")");
        if (exchange.getException() != null) {
          return;
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      input.interrupt(Failure.of(Failure.Kind.UNAVAILABLE, "the service is stopping", e), exchange);
    }
  }

  /** Gives an exchange the temporary files of a new input, until its unit of work ends. */
  void openWorkspace(Exchange exchange, String inputName) throws IOException {
    new Workspace(exchange, intake.spool(), inputName).closeAfter(exchange);
  }

  /** The failure that a fault is, without secrets. */
  Failure classify(Throwable fault) {
    return intake.diagnose(Failures.classify(fault));
  }
}
