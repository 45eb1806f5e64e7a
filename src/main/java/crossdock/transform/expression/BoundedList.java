package crossdock.transform.expression;

import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.ListValue;
import crossdock.record.Messages;
import crossdock.record.TextValue;
import crossdock.record.Value;
import java.util.ArrayList;
import java.util.List;

/** Gathers the items of a list in memory, and refuses more than a share of the heap holds. */
public final class BoundedList {
  private static final long MOST_WEIGHT = Runtime.getRuntime().maxMemory() / 3;
  private static final long WEIGHT_OF_A_SCALAR = 64;

  private final List<Value> items = new ArrayList<>();
  private long weight;

  /** A value fit to stand inside a record. A record of the stream loses its type and origins. */
  public static Value nested(Value value) {
    return value instanceof DataRecord record
            && (record.type() != null || !record.origins().isEmpty())
        ? record.withType(null).withOrigins(List.of())
        : value;
  }

  /** Adds an item, and returns true so that a visit goes on. */
  public boolean add(Value item) {
    weight += weight(item);
    if (weight > MOST_WEIGHT) {
      throw new DataException(
              "a list of more than "
                  + Messages.count(items.size(), "item")
                  + " does not fit in memory")
          .advise("SUM, COUNT and $records need no list in memory; or raise -Xmx in JAVA_OPTS");
    }
    return items.add(item);
  }

  private static long weight(Value item) {
    if (item instanceof DataRecord record) {
      return record.weight();
    }
    if (item instanceof ListValue list) {
      return WEIGHT_OF_A_SCALAR + list.items().stream().mapToLong(BoundedList::weight).sum();
    }
    return WEIGHT_OF_A_SCALAR + (item instanceof TextValue text ? text.roughLength() : 0);
  }

  /** The items as they were added. */
  public List<Value> items() {
    return items;
  }

  public ListValue toValue() {
    items.replaceAll(BoundedList::nested);
    return new ListValue(items);
  }
}
