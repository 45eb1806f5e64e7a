package crossdock.format.xml;

import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The elements that repeat somewhere in a document, and so are lists everywhere. An element is
 * known by its name and its parent's; all records count as one parent, whatever their type.
 */
final class Repeats {
  private final Set<Child> children = new HashSet<>();

  /** An element below a parent, which is null for a record. */
  record Child(@Nullable String parent, String name) {}

  void add(@Nullable String parent, String name) {
    children.add(new Child(parent, name));
  }

  boolean has(@Nullable String parent, String name) {
    return !children.isEmpty() && children.contains(new Child(parent, name));
  }

  int size() {
    return children.size();
  }
}
