package crossdock.schema.infer;

import static java.util.Objects.requireNonNullElse;

import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.ListValue;
import crossdock.record.NullValue;
import crossdock.record.Outline;
import crossdock.record.RecordReader;
import crossdock.record.RecordSource;
import crossdock.record.Shape;
import crossdock.record.TextValue;
import crossdock.record.Value;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * What a whole stream's fields hold. The fields of nested records, in lists too, count as its own.
 */
public final class Profile {
  private final Node root = new Node("", null);
  private final List<FieldProfile> fields = new ArrayList<>();
  private final LongConsumer fieldLimit;

  private long nodes;

  /** A field, with the fields that are nested in it. */
  private static final class Node {
    private final String path;
    private final Map<String, Node> children = new HashMap<>();
    private @Nullable FieldProfile profile;
    private @Nullable Notation notation;

    /** The records, or the items of the nearest list, that this is a field of. */
    private final Node owner;

    private long count;

    Node(String path, @Nullable Node owner) {
      this.path = path;
      this.owner = owner == null ? this : owner;
    }
  }

  /**
   * Starts an empty profile. {@code fieldLimit} is told each new number of fields, and may throw.
   */
  public Profile(@Nullable Shape declared, LongConsumer fieldLimit) {
    this.fieldLimit = fieldLimit;
    if (declared != null) {
      declared.names().forEach(name -> profileOf(child(root, name)));
    }
  }

  /** Profiles a whole pass. Rows that cannot be read are left for the next pass to report. */
  public static Profile of(RecordSource source, LongConsumer fieldLimit) throws IOException {
    Outline outline = source.outline();
    Profile profile = new Profile(outline.flat() ? outline.fields() : null, fieldLimit);
    try (RecordReader reader = source.open()) {
      while (true) {
        DataRecord record;
        try {
          record = reader.next();
        } catch (DataException e) {
          if (e.isSkippable()) {
            continue;
          }
          throw e;
        }
        if (record == null) {
          return profile;
        }
        profile.add(record);
      }
    }
  }

  public void add(DataRecord record) {

    add(root, record);
  }

  private void add(Node node, Value value) {
    node.count++;
    if (value instanceof DataRecord record) {
      for (int i = 0; i < record.size(); i++) {
        add(child(node, record.name(i)), record.value(i));
      }
    } else if (value instanceof ListValue list) {
      profileOf(node).add(list);
      list.items().forEach(item -> add(itemsOf(node), item));
    } else {
      profileOf(node).add(value);
    }
  }

  private Node child(Node parent, String name) {
    Node child = parent.children.get(name);
    return child != null
        ? child
        : grow(parent, name, parent == root ? name : parent.path + "." + name);
  }

  private Node itemsOf(Node list) {
    Node items = list.children.get(null);
    return items != null ? items : grow(list, null, list.path + "[]");
  }

  private Node grow(Node parent, @Nullable String key, String path) {
    fieldLimit.accept(++nodes);
    Node node = new Node(path, key == null ? null : parent.owner);
    parent.children.put(key, node);
    return node;
  }

  private FieldProfile profileOf(Node node) {
    if (node.profile == null) {
      node.profile = new FieldProfile(node.path, () -> node.owner.count);
      fields.add(node.profile);
    }
    return node.profile;
  }

  public long records() {
    return root.count;
  }

  /**
   * In order of first appearance. The items of a list {@code tags} are the field {@code tags[]}.
   */
  public List<FieldProfile> fields() {
    compare(fields);
    return List.copyOf(fields);
  }

  /** Lets each of a stream's fields know what the others tell of it. */
  static void compare(List<FieldProfile> fields) {
    boolean decimalCommas =
        fields.stream()
            .flatMap(field -> field.notation().stream())
            .anyMatch(found -> found instanceof NumberNotation n && n.decimalChar().equals(","));
    if (decimalCommas) {
      fields.forEach(FieldProfile::amongDecimalCommas);
    }
  }

  /** The stream that was profiled, with its text typed. Blank text in a typed field is null. */
  public RecordSource typed(RecordSource source) {
    if (fields().isEmpty()) {
      return source;
    }
    settle(root);
    return source.map(source.outline(), () -> record -> typed(root, record));
  }

  private static void settle(Node node) {
    node.notation = node.profile == null ? null : node.profile.notation().orElse(null);
    node.children.values().forEach(Profile::settle);
  }

  private static DataRecord typed(Node node, DataRecord record) {
    List<Value> values = new ArrayList<>(record.size());
    for (int i = 0; i < record.size(); i++) {
      values.add(typed(node.children.get(record.name(i)), record.value(i)));
    }
    return record.withFields(record.shape(), values);
  }

  private static Value typed(@Nullable Node node, Value value) {
    if (node == null) {
      return value;
    }
    if (value instanceof DataRecord record) {
      return typed(node, record);
    }
    if (value instanceof ListValue list) {
      Node items = node.children.get(null);
      return new ListValue(list.items().stream().map(item -> typed(items, item)).toList());
    }
    if (node.notation == null || !(value instanceof TextValue text)) {
      return value;
    }
    String spelled = text.text().strip();
    return spelled.isEmpty()
        ? NullValue.NULL
        : requireNonNullElse(node.notation.parse(spelled), value);
  }
}
