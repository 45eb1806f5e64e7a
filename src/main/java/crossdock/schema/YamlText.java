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

/** Reads YAML as a {@link Descriptor}. */
final class YamlText {
  private YamlText() {}

  static Descriptor descriptor(String file, String text) {
    try {
      Node root =
          new Compose(LoadSettings.builder().setAllowNonScalarKeys(true).build())
              .composeString(text)
              .orElseThrow(() -> new UsageException("the file is empty").at(file, 0));
      return read(root, new Descriptor.Place(file, line(root.getStartMark()), "the file"));
    } catch (MarkedYamlEngineException e) {
      String advice = e.getProblem().contains("%") ? " (put a date pattern in quotes)" : "";
      throw new UsageException("this is not YAML: " + e.getProblem() + advice)
          .at(file, line(e.getProblemMark()));
    } catch (YamlEngineException e) {
      throw new UsageException("this is not YAML: " + e.getMessage()).at(file, 0);
    }
  }

  private static Descriptor read(Node node, Descriptor.Place place) {
    if (node.isRecursive()) {
      throw new UsageException("an alias refers to itself").at(place.file(), place.line());
    }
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
      if (!(member.getKeyNode() instanceof ScalarNode key) || key.getValue().equals("<<")) {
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
