package crossdock.feed;

import crossdock.record.DataRecord;
import crossdock.record.Scalar;
import crossdock.record.Value;
import crossdock.record.XmlElements;
import crossdock.transform.FieldPath;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** The fields that tell one row from another. Their values count as they are spelled. */
public record RecordKey(List<FieldPath> fields) {

  public static RecordKey of(List<String> names) {
    return new RecordKey(FieldPath.all(names));
  }

  /** The first of the fields in which a row has no single value, if there is one. */
  Optional<FieldPath> lacking(DataRecord row) {
    for (FieldPath field : fields) {
      if (spelling(field.valueIn(row)).isEmpty()) {
        return Optional.of(field);
      }
    }
    return Optional.empty();
  }

  /** A text that only rows with the same key share. */
  String textOf(DataRecord row) {
    List<String> parts = new ArrayList<>(fields.size());
    for (FieldPath field : fields) {
      parts.add(spelling(field.valueIn(row)));
    }
    return joined(parts);
  }

  static String joined(List<String> parts) {
    return parts.size() == 1
        ? parts.get(0)
        : parts.stream()
            .map(part -> part.replace("\\", "\\\\").replace(",", "\\,"))
            .collect(Collectors.joining(","));
  }

  /** Empty for null, a list and a nested record. */
  static String spelling(Value value) {
    return XmlElements.content(value) instanceof Scalar scalar ? scalar.text() : "";
  }

  String names() {
    return joined(fields.stream().map(FieldPath::name).toList());
  }
}
