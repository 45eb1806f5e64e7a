package crossdock.console;

import crossdock.console.view.Line;
import crossdock.schema.YamlText;
import crossdock.settings.Secrets;
import java.util.BitSet;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.camel.util.SensitiveUtils;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;

/**
 * A route file without its secrets: those of the settings, and whatever is written under a name
 * that marks it as one. A placeholder is no secret, though its default is.
 */
final class RouteYaml {

  /** The keys by which a mapping names the header, property or parameter that it gives a value. */
  private static final Set<String> NAMING = Set.of("name", "key");

  /** Each finds a name as group 1, and its value as group 2. */
  private static final List<Pattern> NAMED_VALUES =
      Stream.of(
              "(?<![\\w.-])([\\w.-]++)=(RAW\\(.*?\\)(?=[&\"'\\s]|$)|RAW\\{.*?}(?=[&\"'\\s]|$)"
                  + "|\\\\?\"[^\"]*\"|'[^']*'|[^&\\s\"]+)",
              "\\{\\{(?:env:|sys:)?+([\\w.-]++):([^}]+)}}",
              "\\\\?\"([\\w.-]++)\\\\?\"\\s*:\\s*\\\\?\"([^\"]+)\"",
              "<([\\w.:-]++)[^<>]*+>([^<]+)<",
              "(?m)#[ \\t-]*+([\\w.-]++): +(.+)$")
          .map(Pattern::compile)
          .toList();

  private static final Pattern AUTHORIZATION =
      Pattern.compile("\\b(?:Bearer|Basic) +([\\w+/=.~-]{8,})");

  private final String text;
  private final Secrets ofSettings;
  private final List<Node> items;
  private final Set<ScalarNode> secretNodes = Collections.newSetFromMap(new IdentityHashMap<>());

  RouteYaml(String yaml, Secrets ofSettings) {
    this.text = yaml.replaceFirst("^\uFEFF", "");
    this.ofSettings = ofSettings;
    this.items =
        YamlText.nodes("the route's file", text)
            .map(root -> root instanceof SequenceNode list ? list.getValue() : List.of(root))
            .orElse(List.of());
    items.forEach(item -> collect(item, false));
  }

  /** The console also masks the options that Camel's catalog marks as sensitive. */
  static boolean isSecret(String name) {
    return Secrets.isSecretName(name)
        || (!name.isEmpty() && SensitiveUtils.containsSensitive(name));
  }

  private void collect(Node node, boolean secret) {
    if (node instanceof ScalarNode scalar) {
      if (secret && !scalar.getValue().isBlank() && !Secrets.isPlaceholder(scalar.getValue())) {
        secretNodes.add(scalar);
      }

    } else if (node instanceof SequenceNode list) {
      list.getValue().forEach(item -> collect(item, secret));
    } else if (node instanceof MappingNode mapping) {
      boolean named = NAMING.stream().anyMatch(key -> isSecret(scalar(mapping, key)));
      for (NodeTuple entry : mapping.getValue()) {
        String key = entry.getKeyNode() instanceof ScalarNode name ? name.getValue() : "";
        // The token of the language tokenize is a delimiter.
        if (!key.equals("tokenize")) {
          collect(
              entry.getValueNode(), secret || isSecret(key) || (named && !NAMING.contains(key)));
        }
      }
    }
  }

  private static String scalar(MappingNode mapping, String key) {
    return mapping.getValue().stream()
        .filter(
            entry -> entry.getKeyNode() instanceof ScalarNode name && name.getValue().equals(key))
        .map(entry -> entry.getValueNode() instanceof ScalarNode value ? value.getValue() : "")
        .findFirst()
        .orElse("");
  }

  /** A text from this file, such as an endpoint's URI, without its secrets. */
  String hide(String part) {
    return masked(part, secretsIn(part));
  }

  private BitSet secretsIn(String part) {
    BitSet secret = ofSettings.find(part);
    for (Pattern pattern : NAMED_VALUES) {
      Matcher found = pattern.matcher(part);
      // A value may hold further names, as a URI does in an option of another.
      for (int from = 0; found.find(from); from = found.end(1)) {
        if (isSecret(found.group(1)) && !Secrets.isPlaceholder(found.group(2))) {
          secret.set(found.start(2), found.end(2));
        }
      }
    }
    AUTHORIZATION
        .matcher(part)
        .results()
        .forEach(found -> secret.set(found.start(1), found.end(1)));
    secretNodes.stream()
        .map(ScalarNode::getValue)
        .filter(value -> value.length() >= Secrets.SHORTEST)
        .flatMap(
            value ->
                Pattern.compile("(?<!\\w)" + Pattern.quote(value) + "(?!\\w)")
                    .matcher(part)
                    .results())
        .forEach(found -> secret.set(found.start(), found.end()));
    return secret;
  }

  /** Lines and their indentation stay, so that numbers are those of the file. */
  private static String masked(String part, BitSet secret) {
    StringBuilder shown = new StringBuilder();
    int from = 0;
    for (int start = secret.nextSetBit(0); start >= 0; start = secret.nextSetBit(from)) {
      shown.append(part, from, start);
      from = secret.nextClearBit(start);
      shown.append(part.substring(start, from).replaceAll("\\S.*", Secrets.MASK));
    }
    return shown.append(part, from, part.length()).toString();
  }

  /** The lines of the route with an id, or all lines if none is written with it. */
  List<Line> linesOf(String id) {
    BitSet secret = secretsIn(text);
    secretNodes.forEach(node -> secret.set(offset(node.getStartMark()), offset(node.getEndMark())));
    List<String> lines = masked(text, secret).lines().toList();
    int first = 0;
    int end = lines.size();
    for (int i = 0; i < items.size(); i++) {
      if (hasId(items.get(i), id)) {
        first = firstLine(items.get(i), lines);
        end = i + 1 < items.size() ? firstLine(items.get(i + 1), lines) : end;
      }
    }
    while (end > first && lines.get(end - 1).isBlank()) {
      end--;
    }
    return IntStream.range(first, end).mapToObj(i -> Line.plain(i + 1L, lines.get(i))).toList();
  }

  private int offset(Optional<Mark> mark) {
    return text.offsetByCodePoints(0, mark.orElseThrow().getIndex());
  }

  /** An item starts with the comments above it, but for the one that is meant for editors. */
  private static int firstLine(Node item, List<String> lines) {
    int line = item.getStartMark().orElseThrow().getLine();
    while (line > 0 && lines.get(line - 1).matches("#(?! yaml-language-server).*")) {
      line--;
    }
    return line;
  }

  private static boolean hasId(Node item, String id) {
    return item instanceof MappingNode mapping
        && mapping.getValue().stream()
            .anyMatch(
                entry ->
                    entry.getValueNode() instanceof MappingNode route
                        && id.equals(scalar(route, "id")));
  }
}
