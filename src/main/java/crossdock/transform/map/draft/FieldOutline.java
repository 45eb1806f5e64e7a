package crossdock.transform.map.draft;

import static java.util.Objects.requireNonNullElse;

import crossdock.record.DataRecord;
import crossdock.record.ListValue;
import crossdock.record.Messages;
import crossdock.record.Scalar;
import crossdock.record.Value;
import crossdock.schema.Field;
import crossdock.schema.FieldType;
import crossdock.schema.Schema;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A field of a receiver's or a sender's records, with the fields inside it. */
public final class FieldOutline {
  final String name;
  final Map<String, FieldOutline> children = new LinkedHashMap<>();

  /** What is known of its values, for a comment: an example or a type. */
  String note = "";

  /** The value that it must have, as a namespace must. */
  @Nullable String fixed;

  boolean repeats;
  boolean isDeclaredToRepeat;
  boolean optional;

  /** The same for fields of which only one may stand; 0 for any other. */
  int choice;

  FieldOutline(String name) {
    this.name = name;
  }

  /** The fields that any of some records has. */
  public static FieldOutline ofSamples(List<DataRecord> records) {
    FieldOutline top = new FieldOutline("");
    records.forEach(top::add);
    return top;
  }

  /** The fields of an XML document, which was read as one record named for its root. */
  public static FieldOutline ofXmlSample(DataRecord root) {
    FieldOutline top = new FieldOutline("");
    top.child(requireNonNullElse(root.type(), "records")).add(root);
    return top;
  }

  /** The fields of a schema, or of its first record type. */
  public static FieldOutline ofSchema(Schema schema) {
    FieldOutline top = new FieldOutline("");
    top.add(schema.recordTypes().values().stream().findFirst().orElse(schema));
    return top;
  }

  FieldOutline child(String childName) {
    return children.computeIfAbsent(childName, FieldOutline::new);
  }

  boolean isLeaf() {
    return children.isEmpty();
  }

  private void add(Value value) {
    if (value instanceof DataRecord record) {
      for (int i = 0; i < record.size(); i++) {
        child(record.name(i)).add(record.value(i));
      }
    } else if (value instanceof ListValue list) {
      repeats = true;
      list.items().forEach(this::add);
    } else if (value instanceof Scalar example && note.isEmpty() && !example.text().isEmpty()) {
      note = "like " + Messages.quote(example.text());
      fixed = name.startsWith("@xmlns") ? example.text() : null;
    }
  }

  private void add(Schema schema) {
    for (Field field : schema.fields()) {
      FieldOutline child = child(field.name());
      child.note = field.type().label() + (field.required() ? ", required" : "");
      child.repeats = field.type() == FieldType.ARRAY;
      field.nested().ifPresent(child::add);
    }
  }
}
