package crossdock.intake;

import crossdock.convert.StepKind;
import crossdock.receipt.ReceiptCounts;
import crossdock.record.Messages;
import java.util.Map;
import java.util.StringJoiner;
import java.util.concurrent.ConcurrentHashMap;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.event.Level;

/** The log's one line for each input. */
public final class InputLog {
  private static final Logger LOG = LoggerFactory.getLogger(InputLog.class);

  /** What each route last said that it waits for, so that it says so once. */
  private final Map<String, String> waits = new ConcurrentHashMap<>();

  public void done(InputRun input, ReceiptCounts counts) {
    done(input, counts, false);
  }

  /** {@code hasDeadCopy} says that not every refusal was handled. */
  void done(InputRun input, ReceiptCounts counts, boolean hasDeadCopy) {
    waits.remove(input.route());
    StringJoiner line = new StringJoiner(", ");
    counts.steps().stream()
        .filter(step -> step.kind() == StepKind.READ || step.kind() == StepKind.WRITE)
        .forEach(step -> line.add(step.step()));
    long rejected = counts.rejected();
    long filtered = counts.steps().stream().mapToLong(ReceiptCounts.Step::filtered).sum();
    if (rejected > 0) {
      line.add(rejected + " rejected");
    }
    if (filtered > 0) {
      line.add(filtered + " filtered");
    }
    for (ReceiptCounts.Destination each : counts.destinations()) {
      String unit = each.unit().substring(0, each.unit().length() - 1);
      line.add(
          Messages.count(each.handedOver() - each.dead(), unit)
              + (each.queue().isEmpty() ? " to " : " queued for ")
              + each.destination()
              + (each.dead() > 0
                  ? " ("
                      + each.dead()
                      + (hasDeadCopy ? " refused)" : " refused, and handled by the route)")
                  : ""));
    }
    String notice = counts.notice().isEmpty() ? "" : "; " + RouteSpelling.of(counts.notice());
    log(Level.INFO, input, (line.length() == 0 ? "done" : line) + notice);
  }

  public void failed(InputRun input, Failure failure) {
    waits.remove(input.route());
    log(Level.WARN, input, "FAILED: " + failure.reason().replace("\n", "; "));
    LOG.debug("The fault behind receipt {}", input.receipt(), failure.cause());
  }

  /** Says why a route or queue cannot go on, unless that was the last thing said of it. */
  public void waiting(String route, String reason) {
    if (!reason.equals(waits.put(route, reason))) {
      LOG.atWarn()
          .addKeyValue("route", route)
          .log("{}", Messages.oneLine("[" + route + "] waiting: " + reason));
    }
  }

  /** The JSON log has the route and the receipt as members, too. */
  private static void log(Level level, InputRun input, String what) {
    String line =
        "["
            + input.route()
            + "] "
            + input.name()
            + ": "
            + what
            + " (receipt "
            + input.receipt()
            + ")";
    LOG.atLevel(level)
        .addKeyValue("route", input.route())
        .addKeyValue("receipt", input.receipt())
        .log("{}", Messages.oneLine(line));
  }

  /**
   * Notes an outbox message that a durable destination took at this attempt, perhaps through a
   * route.
   */
  public void delivered(InputRun input, String destination, ReceiptCounts counts, int attempt) {
    if (!counts.equals(ReceiptCounts.EMPTY)) {
      done(input, counts);
      return;
    }
    boolean waited = waits.remove(input.route()) != null;
    log(
        waited ? Level.INFO : Level.DEBUG,
        input,
        "delivered to " + destination + " at attempt " + attempt);
  }
}
