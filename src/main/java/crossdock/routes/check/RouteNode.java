package crossdock.routes.check;

import crossdock.record.UsageException;
import crossdock.routes.RouteText;
import crossdock.schema.YamlText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;

/** A value in a route file, with the key that it stands under and its place. */
final class RouteNode {
  /** Under these, keys are the user's own names and mean nothing to Camel's YAML. */
  private static final Set<String> FREE_FORM = Set.of("parameters", "properties", "constructors");

  private final Path file;
  private final @Nullable RouteNode parent;
  private final String key;
  private final long line;
  private final Node node;
  private final List<RouteNode> children = new ArrayList<>();

  /**
   * Reads a route file from {@code version}. Throws a {@link UsageException} with its place unless
   * it is one YAML document.
   */
  static RouteNode read(Path file, Path version) throws IOException {
    String name = file.toString();
    Node root =
        YamlText.nodes(name, RouteText.decode(name, Files.readAllBytes(version)))
            .orElseThrow(
                () ->
                    new UsageException("the file holds nothing (write a route in it, or delete it)")
                        .at(name, 1));
    return new RouteNode(file, null, "", root, root);
  }

  /** The same value as new parts, for each route that is made from a template. */
  RouteNode copy() {
    return new RouteNode(file, parent, key, node, node);
  }

  private RouteNode(Path file, @Nullable RouteNode parent, String key, Node start, Node node) {
    this.file = file;
    this.parent = parent;
    this.key = key;
    this.line = start.getStartMark().map(mark -> mark.getLine() + 1).orElse(0);
    this.node = node;

    if (node instanceof SequenceNode list) {
      list.getValue().forEach(item -> children.add(new RouteNode(file, this, "", item, item)));
    } else if (node instanceof MappingNode mapping) {
      for (NodeTuple member : mapping.getValue()) {
        if (!(member.getKeyNode() instanceof ScalarNode name)) {
          throw new UsageException("YAML takes {{ for a mapping (put the value in quotes)")
              .at(file.toString(), line);
        }
        children.add(new RouteNode(file, this, name.getValue(), name, member.getValueNode()));
      }
    }
  }

  Path file() {
    return file;
  }

  /** Empty for an item of a list. */
  String key() {
    return key;
  }

  long line() {
    return line;
  }

  Node node() {
    return node;
  }

  /** The file and line, for use in a finding about another part. */
  String place() {
    return file.getFileName() + " line " + line;
  }

  boolean isText() {
    return node instanceof ScalarNode;
  }

  boolean isList() {
    return node instanceof SequenceNode;
  }

  boolean isMapping() {
    return node instanceof MappingNode;
  }

  /** Empty for a list or a mapping. */
  String text() {
    return node instanceof ScalarNode scalar ? scalar.getValue() : "";
  }

  /** A list's items, or a mapping's members. */
  List<RouteNode> children() {
    return children;
  }

  Optional<RouteNode> get(String name) {
    return children.stream().filter(child -> child.key.equals(name)).findFirst();
  }

  /** A member's text; empty if there is none. */
  String text(String name) {
    return get(name).map(RouteNode::text).orElse("");
  }

  /** The children of a member; none if there is no such member. */
  List<RouteNode> children(String name) {
    return get(name).map(RouteNode::children).orElse(List.of());
  }

  /** The one value that a short form gives: {@code to: x} stands for {@code to: {uri: x}}. */
  Optional<RouteNode> shortFor(String name) {
    return isText() ? Optional.of(this) : get(name).filter(RouteNode::isText);
  }

  /** The steps under this part that are not disabled, each under its name. */
  List<RouteNode> steps() {
    return children("steps").stream()
        .flatMap(item -> item.children.stream().limit(1))
        .filter(step -> !step.isDisabled())
        .toList();
  }

  /** This part's parent, and so on up to the whole file. */
  Stream<RouteNode> ancestors() {
    return Stream.iterate(parent, Objects::nonNull, each -> each.parent);
  }

  /** The nearest part around this one that has a key. */
  Optional<RouteNode> owner() {
    return ancestors().filter(each -> !each.key.isEmpty()).findFirst();
  }

  boolean isOwnedBy(String name) {
    return owner().filter(owner -> owner.key.equals(name)).isPresent();
  }

  /** Whether Camel decides at the start, by a precondition, if this part is loaded at all. */
  boolean isConditional() {
    return Stream.concat(Stream.of(this), ancestors())
        .map(each -> each.text("precondition"))
        .anyMatch(test -> !test.isEmpty() && !test.equals("false"));
  }

  /** Camel makes a disabled step, and so may refuse it, but sends nothing through it. */
  boolean isDisabled() {
    return Stream.concat(Stream.of(this), ancestors())
        .anyMatch(each -> each.text("disabled").equalsIgnoreCase("true"));
  }

  /** This part and all in it whose keys are Camel's. */
  Stream<RouteNode> all() {

    return FREE_FORM.contains(key)
        ? Stream.of(this)
        : Stream.concat(Stream.of(this), children.stream().flatMap(RouteNode::all));
  }

  /** Every single value in this part. */
  Stream<RouteNode> texts() {

    return isText() ? Stream.of(this) : children.stream().flatMap(RouteNode::texts);
  }
}
