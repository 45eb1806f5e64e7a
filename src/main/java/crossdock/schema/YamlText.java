package crossdock.schema;

import crossdock.record.Messages;
import crossdock.record.UsageException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;

/** Parses the YAML that users write: routes, schemas, templates and test cases. */
public final class YamlText {
  private YamlText() {}

  /**
   * The nodes of a file's one document, each with its place; empty if it has none.
   *
   * @throws UsageException with the line, for bad syntax or a recursive alias
   */
  public static Optional<Node> nodes(String file, String text) {
    try {
      Optional<Node> root =
          new Compose(LoadSettings.builder().setAllowNonScalarKeys(true).build())
              .composeString(text);
      root.ifPresent(node -> requireTree(file, node));
      return root;
    } catch (MarkedYamlEngineException e) {
      throw new YamlSyntaxError(text, e).in(file);
    } catch (YamlEngineException e) {
      throw new UsageException("this is not YAML: " + e.getMessage()).at(file, 0);
    }
  }

  private static void requireTree(String file, Node node) {
    if (node.isRecursive()) {
      throw new UsageException("an alias refers to itself (write the value out)")
          .at(file, line(node.getStartMark()));
    }
    if (node instanceof SequenceNode sequence) {
      sequence.getValue().forEach(item -> requireTree(file, item));
    } else if (node instanceof MappingNode mapping) {
      for (NodeTuple member : mapping.getValue()) {
        requireTree(file, member.getKeyNode());
        requireTree(file, member.getValueNode());
      }
    }
  }

  static Descriptor descriptor(String file, String text) {
    Node root =
        nodes(file, text).orElseThrow(() -> new UsageException("the file is empty").at(file, 0));
    return read(root, new Descriptor.Place(file, line(root.getStartMark()), "the file"));
  }

  private static Descriptor read(Node node, Descriptor.Place place) {
    if (node instanceof ScalarNode scalar) {
      return new Descriptor(place, new Descriptor.Single(scalar.getValue(), !scalar.isPlain()));
    }
    if (node instanceof SequenceNode sequence) {
      List<Descriptor> items = new ArrayList<>();
      for (Node item : sequence.getValue()) {
        long line = line(item.getStartMark());
        items.add(
            read(item, new Descriptor.Place(place.file(), line, "an item of " + place.key())));
      }
      return new Descriptor(place, new Descriptor.Sequence(List.copyOf(items)));
    }
    Map<String, Descriptor> members = new LinkedHashMap<>();
    for (NodeTuple member : ((MappingNode) node).getValue()) {
      long line = line(member.getKeyNode().getStartMark());
      if (!(member.getKeyNode() instanceof ScalarNode key)) {
        throw new UsageException("put a name or value that starts with {{ in quotes")
            .at(place.file(), line);
      }
      if (key.getValue().equals("<<")) {
        throw new UsageException("a key must be a plain name").at(place.file(), line);
      }
      Descriptor value =
          read(member.getValueNode(), new Descriptor.Place(place.file(), line, key.getValue()));
      if (members.put(key.getValue(), value) != null) {
        throw value.mistake("the key " + Messages.quote(key.getValue()) + " is repeated");
      }
    }
    return new Descriptor(place, new Descriptor.Mapping(members));
  }

  private static long line(Optional<Mark> mark) {
    return mark.map(at -> at.getLine() + 1).orElse(0);
  }
}
