package crossdock.camel.body;

import crossdock.receipt.ReceiptCounts;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.camel.Exchange;

/** What one input has handed to each destination, and what became of it. Any thread may use it. */
public final class DestinationCounts {
  /** A computed URI may differ for each record. */
  private static final int MOST_DESTINATIONS = 50;

  private final Workspace workspace;
  private final Map<String, ReceiptCounts.Destination> destinations = new LinkedHashMap<>();

  DestinationCounts(Workspace workspace) {
    this.workspace = workspace;
  }

  /** Notes the size of a message before it is sent, since an answer may replace its body. */
  public static void beforeSend(Exchange exchange) throws IOException {
    ExchangeState.of(exchange).recordsInSend = -1;
    ExchangeState.of(exchange).recordsInSend = Bodies.count(exchange);
  }

  /**
   * Counts the send that {@link #beforeSend} announced, as delivered or refused.
   *
   * @param repeated whether Camel has redelivered it after a refusal, whose count is taken back
   */
  public synchronized void afterSend(Exchange exchange, String destination, boolean repeated) {
    long records = ExchangeState.of(exchange).recordsInSend;
    long weight = weight(records);
    ReceiptCounts.Destination soFar = destinations.get(destination);
    if (repeated && soFar != null && soFar.dead() >= weight) {
      destinations.put(
          destination,
          soFar.plus(new ReceiptCounts.Destination(destination, "", "", -weight, 0, 0, -weight)));
    }
    long dead = exchange.getException() == null ? 0 : weight;
    add(
        exchange,
        new ReceiptCounts.Destination(
            bounded(destination), "", unit(records), weight, weight - dead, 0, dead));
  }

  /**
   * Counts a message that a destination took; {@code records} is as {@link Bodies#count} gives it.
   */
  public synchronized void delivered(Exchange exchange, String destination, long records) {
    add(
        exchange,
        new ReceiptCounts.Destination(
            bounded(destination), "", unit(records), weight(records), weight(records), 0, 0));
  }

  /** Counts a message that is on a durable destination's queue. */
  public synchronized void queued(
      Exchange exchange, String destination, String queue, long records) {
    add(
        exchange,
        new ReceiptCounts.Destination(destination, queue, unit(records), weight(records), 0, 0, 0));
  }

  private void add(Exchange exchange, ReceiptCounts.Destination more) {
    workspace.reachDestination(exchange, more.unit().equals("records"));
    destinations.merge(
        more.queue().isEmpty() ? more.destination() : more.queue(),
        more,
        ReceiptCounts.Destination::plus);
  }

  private String bounded(String destination) {
    return destinations.size() < MOST_DESTINATIONS || destinations.containsKey(destination)
        ? destination
        : "other destinations";
  }

  private static String unit(long records) {
    return records < 0 ? "messages" : "records";
  }

  private static long weight(long records) {
    return records < 0 ? 1 : records;
  }

  public synchronized List<ReceiptCounts.Destination> all() {
    return List.copyOf(destinations.values());
  }
}
