package crossdock.format.parquet;

import crossdock.format.Limits;
import crossdock.format.Limits.Limit;
import crossdock.format.table.ColumnNames;
import crossdock.record.Shape;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/**
 * A group or a column in a file's schema.
 *
 * @param path the names from the top down
 * @param definition the definition level at which it is present
 * @param repetition the repetition level at which it repeats
 * @param first the number of its first column; {@code end} is that after its last
 */
record Node(
    SchemaElement element,
    List<String> path,
    int definition,
    int repetition,
    int first,
    int end,
    List<Node> children,
    Shape shape) {

  /**
   * The tree of a schema's elements. Throws an {@link IllegalArgumentException} if they form none.
   */
  static Node root(List<SchemaElement> elements, Limits limits) {
    Deque<SchemaElement> rest = new ArrayDeque<>(elements);
    Node root = read(rest, null, 0, 1, limits);
    if (!rest.isEmpty()) {
      throw new IllegalArgumentException("elements outside the tree");
    }
    return root;
  }

  private static Node read(
      Deque<SchemaElement> rest, @Nullable Node parent, int first, int depth, Limits limits) {
    SchemaElement element = rest.poll();
    // A list takes two levels of the schema.
    limits.check(Limit.DEPTH, depth / 2);
    if (element == null) {
      throw new IllegalArgumentException("too few elements");
    }
    List<String> path = List.of();
    int definition = 0;
    int repetition = 0;
    if (parent != null) {
      FieldRepetitionType how = element.getRepetition_type();
      if (how == null || (element.getNum_children() <= 0 && !element.isSetType())) {
        throw new IllegalArgumentException("a field without a type");
      }
      path = Stream.concat(parent.path.stream(), Stream.of(element.getName())).toList();
      definition = parent.definition + (how == FieldRepetitionType.REQUIRED ? 0 : 1);
      repetition = parent.repetition + (how == FieldRepetitionType.REPEATED ? 1 : 0);
    }
    Node bare =
        new Node(element, path, definition, repetition, first, first + 1, List.of(), Shape.of());
    if (parent != null && element.getNum_children() <= 0) {
      limits.check(Limit.FIELDS, bare.end);
      return bare;
    }
    List<Node> children = new ArrayList<>();
    int end = first;
    while (children.size() < element.getNum_children()) {
      Node child = read(rest, bare, end, depth + 1, limits);
      children.add(child);
      end = child.end;
    }
    Shape names = ColumnNames.of(children.stream().map(Node::name).toList(), children.size());
    return new Node(element, path, definition, repetition, first, end, children, names);
  }

  String name() {
    return element.getName();
  }

  boolean isColumn() {
    return children.isEmpty();
  }

  boolean isRepeated() {
    return element.getRepetition_type() == FieldRepetitionType.REPEATED;
  }

  boolean isList() {
    return wrapsRepeated()
        && (element.getConverted_type() == ConvertedType.LIST
            || (element.isSetLogicalType() && element.getLogicalType().isSetLIST()));
  }

  boolean isMap() {
    return wrapsRepeated()
        && children.get(0).children.size() == 2
        && (element.getConverted_type() == ConvertedType.MAP
            || element.getConverted_type() == ConvertedType.MAP_KEY_VALUE
            || (element.isSetLogicalType() && element.getLogicalType().isSetMAP()));
  }

  private boolean wrapsRepeated() {
    return children.size() == 1 && children.get(0).isRepeated();
  }

  /** The columns below this group, in order. */
  List<Node> columns() {
    return children.stream()
        .flatMap(child -> child.isColumn() ? Stream.of(child) : child.columns().stream())
        .toList();
  }

  /** This column as the library's encoders know it: by its physical type alone. */
  ColumnDescriptor descriptor() {
    PrimitiveTypeName type =
        switch (element.getType()) {
          case BYTE_ARRAY -> PrimitiveTypeName.BINARY;
          default -> PrimitiveTypeName.valueOf(element.getType().name());
        };
    PrimitiveType physical =
        new PrimitiveType(Type.Repetition.OPTIONAL, type, element.getType_length(), name());
    return new ColumnDescriptor(
        new String[] {Integer.toString(first)}, physical, repetition, definition);
  }
}
