package crossdock.transform.map;

import crossdock.record.BooleanValue;
import crossdock.record.NullValue;
import crossdock.record.UsageException;
import crossdock.record.Value;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The top level of a map's file.
 *
 * @param name what messages call the file
 */
record MapFile(
    String name,
    @Nullable MapNode record,
    @Nullable MapNode groupBy,
    @Nullable MapNode document,
    boolean omitNulls) {

  static final List<String> KEYS = List.of("record", "groupBy", "document", "omitNulls");

  /** Throws a {@link UsageException} if the text is no map at all, and notes any other mistake. */
  static MapFile parse(String name, String text, MapCompilation compilation) {
    if (!(MapYaml.read(name, text, compilation::note) instanceof MapNode.Mapping top)) {
      throw new UsageException("a map has the keys " + String.join(", ", KEYS)).at(name, 1);
    }
    Map<String, MapNode> members = top.members();
    members.forEach(
        (key, node) -> {
          if (!KEYS.contains(key)) {
            compilation.note(
                UsageException.unknown("key of a map", key, KEYS).at(name, node.line()));
          }
        });
    MapNode flag = members.get("omitNulls");
    Value omitNulls =
        flag instanceof MapNode.Leaf leaf ? MapYaml.typed(leaf.text()) : NullValue.NULL;
    if (flag != null && !(omitNulls instanceof BooleanValue)) {
      compilation.note(new UsageException("omitNulls takes true or false").at(name, flag.line()));
    }
    return new MapFile(
        name,
        members.get("record"),
        members.get("groupBy"),
        members.get("document"),
        omitNulls == BooleanValue.TRUE);
  }

  /** The names in a list, or in one value between commas. */
  static List<String> names(String key, MapNode node) {
    if (node instanceof MapNode.Leaf leaf && !leaf.text().isBlank()) {
      return Stream.of(leaf.text().split(",", -1)).map(String::strip).toList();
    }
    if (node instanceof MapNode.Sequence list
        && list.items().stream().allMatch(MapNode.Leaf.class::isInstance)) {
      return list.items().stream().map(item -> ((MapNode.Leaf) item).text()).toList();
    }
    throw new UsageException(key + " takes a field's name, or a list of them");
  }
}
