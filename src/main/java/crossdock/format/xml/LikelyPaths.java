package crossdock.format.xml;

import crossdock.format.document.NameSample;
import crossdock.format.xml.XmlEvents.Event;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The paths of a document that a user may want for its records. */
final class LikelyPaths {
  /** Enough to choose from, and a bound on what a strange document can make this keep. */
  private static final int MOST_PATHS = 2_000;

  private final List<Node> nodes = new ArrayList<>();

  /** All the elements at one path. */
  private static final class Node {
    private final @Nullable Node parent;
    private final String tag;
    private final Map<String, Node> children = new HashMap<>();
    private long count;
    private long lastParent;
    private boolean repeats;
    private boolean hasFields;

    Node(@Nullable Node parent, String tag) {
      this.parent = parent;
      this.tag = tag;
    }

    String path() {
      return parent == null ? "" : parent.path() + "/" + tag;
    }
  }

  private LikelyPaths() {}

  static LikelyPaths of(XmlInput input) throws IOException {
    LikelyPaths paths = new LikelyPaths();
    try (XmlEvents events = input.open()) {
      paths.visitChildren(new Node(null, ""), events);
    }
    return paths;
  }

  private void visitChildren(@Nullable Node parent, XmlEvents events) throws IOException {
    for (Event event = events.next();
        event == Event.START || event == Event.TEXT;
        event = events.next()) {
      if (event == Event.START) {
        visitChildren(parent == null ? null : count(parent, events), events);
      }
    }
  }

  private @Nullable Node count(Node parent, XmlEvents events) {
    parent.hasFields = true;
    String tag = events.parser().getPrefixedName();
    Node node = parent.children.get(tag);
    if (node == null) {
      if (nodes.size() == MOST_PATHS) {
        return null;
      }
      node = new Node(parent, tag);
      parent.children.put(tag, node);
      nodes.add(node);
    }
    node.repeats |= node.count > 0 && node.lastParent == parent.count;
    node.lastParent = parent.count;
    node.hasFields |= events.parser().getAttributeCount() > 0;
    node.count++;
    return node;
  }

  /** The paths of elements that repeat, those with fields first. */
  NameSample lists() {
    return best(node -> node.repeats);
  }

  /** The lists, and then the elements with the most fields. */
  NameSample all() {
    return best(node -> node.repeats || node.hasFields);
  }

  private NameSample best(Predicate<Node> wanted) {
    NameSample paths = new NameSample();
    nodes.stream()
        .filter(wanted)
        .sorted(
            Comparator.comparing((Node node) -> !node.hasFields)
                .thenComparing(node -> !node.repeats)
                .thenComparing(node -> -node.children.size()))
        .limit(20)
        .forEach(node -> paths.add(node.path()));
    return paths;
  }
}
