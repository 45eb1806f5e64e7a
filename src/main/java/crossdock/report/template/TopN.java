package crossdock.report.template;

import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the first few of any number of things, by some order. Of two that are level, the earlier
 * comes first.
 */
final class TopN<T> {
  private final int limit;
  private final Comparator<Entry<T>> order;
  private final PriorityQueue<Entry<T>> lastFirst;
  private long offered;

  private record Entry<T>(T thing, long number) {}

  TopN(int limit, Comparator<T> order) {
    this.limit = limit;
    this.order =
        Comparator.<Entry<T>, T>comparing(Entry::thing, order).thenComparingLong(Entry::number);
    this.lastFirst = new PriorityQueue<>(this.order.reversed());
  }

  /** Returns the one that now falls out, which may be this one, or null while there is room. */
  @Nullable T offer(T thing) {
    Entry<T> entry = new Entry<>(thing, offered++);
    if (lastFirst.size() == limit && order.compare(entry, lastFirst.element()) > 0) {
      return thing;
    }
    lastFirst.add(entry);
    return lastFirst.size() > limit ? lastFirst.remove().thing() : null;
  }

  List<T> kept() {
    return lastFirst.stream().sorted(order).map(Entry::thing).toList();
  }

  long leftOut() {
    return offered - lastFirst.size();
  }
}
