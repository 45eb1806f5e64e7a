package crossdock.outbox;

import crossdock.record.UsageException;
import crossdock.store.Ids;
import crossdock.store.Store;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Names the queue of each durable destination so that its backlog follows it through an edit. A URI
 * keeps the queue that it had. Where a route has one new URI and has lost one, that is an edit, and
 * the new URI takes the queue over. Anything less clear gets a new queue, since a backlog must
 * never go to the wrong receiver.
 */
public final class QueueNames {
  private final Store store;

  /** A destination as a route names it; {@code queue} is the name that the user chose, if any. */
  public record Use(String route, String uri, @Nullable String queue) {}

  private record Known(String queue, String route, String uriHash) {}

  public QueueNames(Store store) {
    this.store = store;
  }

  /** The queue for each URI, given all the uses in all the routes. */
  public Map<String, String> assign(List<Use> uses) {
    return store.transaction(
        transaction -> {
          if (store.isShared()) {
            // Instances that start together name their queues one after the other.
            transaction.list("lock-for-migration-postgresql", row -> true);
          }
          List<Known> known =
              transaction.list(
                  "destinations",
                  row ->
                      new Known(
                          row.getString("queue"),
                          row.getString("route"),
                          row.getString("uri_hash")));
          Map<String, String> queues = assign(uses, known);
          // One that is out of use now can be claimed by its URI or name, but no later URI is an
          // edit of it.
          transaction.update("retire-destinations");
          for (Use use : uses) {
            transaction.update(
                "save-destination", queues.get(use.uri()), use.route(), Ids.digest(use.uri()));
          }
          return queues;
        });
  }

  private static Map<String, String> assign(List<Use> uses, List<Known> known) {
    Map<String, String> queues = new HashMap<>();
    for (Use use : uses) {
      String chosen = use.queue();
      if (chosen != null && !chosen.equals(queues.get(use.uri()))) {
        if (queues.containsValue(chosen)) {
          throw new UsageException("two different durable destinations have the name " + chosen);
        }
        queues.put(use.uri(), chosen);
      }
    }
    for (Use use : uses) {
      known.stream()
          .filter(
              each ->
                  each.uriHash().equals(Ids.digest(use.uri()))
                      && !queues.containsValue(each.queue()))
          .findFirst()
          .ifPresent(each -> queues.putIfAbsent(use.uri(), each.queue()));
    }
    List<Use> unmatched =
        uses.stream().filter(use -> !queues.containsKey(use.uri())).distinct().toList();
    for (Use use : unmatched) {
      List<Known> lost =
          known.stream()
              .filter(
                  each -> each.route().equals(use.route()) && !queues.containsValue(each.queue()))
              .toList();
      boolean edited =
          lost.size() == 1
              && unmatched.stream().filter(each -> each.route().equals(use.route())).count() == 1;
      queues.putIfAbsent(
          use.uri(), edited ? lost.get(0).queue() : newName(use.route(), known, queues.values()));
    }
    return queues;
  }

  private static String newName(String route, List<Known> known, Collection<String> assigned) {
    Set<String> taken = new HashSet<>(assigned);
    known.forEach(each -> taken.add(each.queue()));
    String base = route.replaceAll("[^A-Za-z0-9_-]", "-");
    String name = base;
    for (int number = 2; taken.contains(name); number++) {
      name = base + "-" + number;
    }
    return name;
  }
}
