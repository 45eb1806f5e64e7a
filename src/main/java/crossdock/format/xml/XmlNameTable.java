package crossdock.format.xml;

import crossdock.format.Limits;
import crossdock.format.Limits.Limit;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;

/**
 * The different names of one document, each prepared once. A parser keeps every name that it meets,
 * so their number is limited, as that of a table's fields is.
 */
final class XmlNameTable<T> {
  private final Map<String, T> prepared = new HashMap<>();
  private final Function<String, T> prepare;
  private final Limits limits;
  private final int spare;
  private long characters;

  XmlNameTable(Function<String, T> prepare, Limits limits, int spare) {
    this.prepare = prepare;
    this.limits = limits;
    this.spare = spare;
  }

  T get(String name) {
    T result = prepared.get(name);
    if (result == null) {
      characters += name.length();
      limits.check(Limit.FIELDS, prepared.size() + 1L - spare);
      limits.check(Limit.RECORD_SIZE, characters - 32L * spare);
      result = prepare.apply(name);
      prepared.put(name, result);
    }
    return result;
  }
}
