package crossdock.outbox;

import crossdock.store.Ids;
import crossdock.store.Store;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What waits for each durable destination, and why. */
public final class BacklogQuery {
  private final Store store;

  /**
   * The backlog of one queue.
   *
   * @param route empty if no route names the destination now
   * @param oldest the receipt that has waited longest
   * @param error why its last try failed; empty if none has
   */
  public record Waiting(
      String queue, String route, long messages, String oldest, Instant since, String error) {}

  public BacklogQuery(Store store) {
    this.store = store;
  }

  /** In order of the queues' names. */
  public List<Waiting> list() {
    return store.read(
        transaction -> {
          Map<String, String> routes = new HashMap<>();
          transaction.forEach(
              "destinations",
              row ->
                  routes.merge(
                      row.getString("queue"), row.getString("route"), (one, other) -> one));
          return transaction.list(
              "backlogs",
              row -> {
                String queue = row.getString("queue");
                String oldest = row.getString("oldest");
                return new Waiting(
                    queue,
                    routes.getOrDefault(queue, ""),
                    row.getLong("parcels"),
                    oldest,
                    Ids.timeOf(oldest),
                    transaction
                        .one("last-error-of-queue", last -> last.getString("error"), oldest, queue)
                        .orElse(""));
              });
        });
  }
}
