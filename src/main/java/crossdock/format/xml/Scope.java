package crossdock.format.xml;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The namespace prefixes that are bound at one place in a document. */
final class Scope {
  private final Map<String, String> bound = new HashMap<>();
  private final Deque<Hidden> hidden = new ArrayDeque<>();

  private record Hidden(String prefix, @Nullable String namespace) {}

  @Nullable String namespaceOf(String prefix) {
    return bound.get(prefix);
  }

  void bind(String prefix, String namespace) {
    hidden.push(new Hidden(prefix, bound.put(prefix, namespace)));
  }

  /** The state to {@link #restore} at the end of an element. */
  int mark() {
    return hidden.size();
  }

  void restore(int mark) {
    while (hidden.size() > mark) {
      Hidden before = hidden.pop();
      bound.compute(before.prefix(), (prefix, now) -> before.namespace());
    }
  }
}
