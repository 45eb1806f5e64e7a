package crossdock.transform.map;

import static java.util.Objects.requireNonNullElse;

import crossdock.record.BooleanValue;
import crossdock.record.ExactNumber;
import crossdock.record.IntegerValue;
import crossdock.record.Messages;
import crossdock.record.NullValue;
import crossdock.record.TextValue;
import crossdock.record.UsageException;
import crossdock.record.Value;
import crossdock.schema.YamlText;
import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;
import org.snakeyaml.engine.v2.nodes.Tag;

/** Reads a map's text by YAML 1.2, and keeps each part's line. */
final class MapYaml {
  private static final Pattern DECIMAL =
      Pattern.compile("([-+]?)(?=\\.?\\d)(\\d*+)(?:\\.(\\d*+))?([eE][-+]?\\d++)?");
  private static final Pattern OTHER_BASE = Pattern.compile("0x\\p{XDigit}{1,99}|0o[0-7]{1,99}");
  private static final int DEEPEST = 100;

  private final String file;
  private final Consumer<UsageException> mistakes;

  private MapYaml(String file, Consumer<UsageException> mistakes) {
    this.file = file;
    this.mistakes = mistakes;
  }

  /**
   * Throws a {@link UsageException} if the text is not YAML.
   *
   * @param mistakes takes those after which reading goes on
   */
  static MapNode read(String file, String text, Consumer<UsageException> mistakes) {
    Node root =
        YamlText.nodes(file, text.startsWith("\uFEFF") ? text.substring(1) : text)
            .orElseThrow(() -> new UsageException("the map is empty").at(file, 1));
    return new MapYaml(file, mistakes).node(root, line(root.getStartMark()), 0);
  }

  private MapNode node(Node node, long line, int depth) {
    if (depth > DEEPEST) {
      throw new UsageException("this is nested too deeply").at(file, line);
    }
    if (node instanceof ScalarNode scalar) {
      return new MapNode.Leaf(scalar.getValue(), scalar.isPlain() && !hasTextTag(scalar), line);
    }
    if (node instanceof SequenceNode sequence) {
      return new MapNode.Sequence(
          sequence.getValue().stream()
              .map(item -> node(item, line(item.getStartMark()), depth + 1))
              .toList(),
          line);
    }
    MappingNode mapping = (MappingNode) node;
    Optional<String> setting = settingIn(mapping);
    return setting.isPresent()
        ? new MapNode.Leaf("{{" + setting.get() + "}}", true, line)
        : mapping(mapping, line, depth);
  }

  /** Whether {@code !!str} stands before it: its span is then longer than its text. */
  private static boolean hasTextTag(ScalarNode scalar) {
    int start = scalar.getStartMark().map(Mark::getIndex).orElse(0);
    int end = scalar.getEndMark().map(Mark::getIndex).orElse(0);
    return scalar.getTag().equals(Tag.STR)
        && scalar.getAnchor().isEmpty()
        && end - start > scalar.getValue().length()
        && !scalar.getValue().contains(" ");
  }

  private MapNode mapping(MappingNode mapping, long line, int depth) {
    Map<String, MapNode> members = new LinkedHashMap<>();
    for (NodeTuple member : mapping.getValue()) {
      long keyLine = line(member.getKeyNode().getStartMark());
      if (!(member.getKeyNode() instanceof ScalarNode key) || key.getValue().equals("<<")) {
        mistakes.accept(new UsageException("a key must be a plain name").at(file, keyLine));
      } else if (members.put(key.getValue(), node(member.getValueNode(), keyLine, depth + 1))
          != null) {
        mistakes.accept(
            new UsageException("the key " + Messages.quote(key.getValue()) + " is repeated")
                .at(file, keyLine));
      }
    }
    return new MapNode.Mapping(members, line);
  }

  /** To YAML, a placeholder without quotes is a mapping whose one key is a mapping of one key. */
  private static Optional<String> settingIn(MappingNode outer) {
    return outer.getValue().size() == 1
            && outer.getValue().get(0).getKeyNode() instanceof MappingNode inner
            && inner.getValue().size() == 1
            && inner.getValue().get(0).getKeyNode() instanceof ScalarNode name
        ? Optional.of(name.getValue())
        : Optional.empty();
  }

  private static long line(Optional<Mark> mark) {
    return mark.map(at -> at.getLine() + 1).orElse(1);
  }

  /** The value of text without quotes. A number keeps its digits, so {@code 017} stays text. */
  static Value typed(String text) {
    return switch (text) {
      case "", "~", "null", "Null", "NULL" -> NullValue.NULL;
      case "true", "True", "TRUE" -> BooleanValue.TRUE;
      case "false", "False", "FALSE" -> BooleanValue.FALSE;
      default -> requireNonNullElse(number(text), TextValue.of(text));
    };
  }

  private static @Nullable Value number(String text) {
    if (OTHER_BASE.matcher(text).matches()) {
      return IntegerValue.of(new BigInteger(text.substring(2), text.charAt(1) == 'x' ? 16 : 8));
    }
    Matcher parts = DECIMAL.matcher(text);
    if (!parts.matches()) {
      return null;
    }
    String decimals = parts.group(3);
    return ExactNumber.parse(
        parts.group(1).replace("+", "")
            + (parts.group(2).isEmpty() ? "0" : parts.group(2))
            + (decimals == null ? "" : "." + (decimals.isEmpty() ? "0" : decimals))
            + requireNonNullElse(parts.group(4), ""));
  }
}
