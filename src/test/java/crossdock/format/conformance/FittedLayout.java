package crossdock.format.conformance;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import crossdock.format.Declaration;
import crossdock.format.Format;
import crossdock.format.document.JsonValues;
import crossdock.record.BytesValue;
import crossdock.record.DataRecord;
import crossdock.record.DecimalValue;
import crossdock.record.NullValue;
import crossdock.record.Scalar;
import crossdock.record.Value;
import crossdock.schema.Schema;
import java.util.List;

/** A schema with room for given records, for the formats that are laid out by one. */
final class FittedLayout {
  /** Whether widths count bytes as they are, rather than their Base64. */
  private final boolean binary;

  FittedLayout(Format format) {
    binary = !format.declaration().has(Declaration.Trait.TEXT);
  }

  Schema of(List<DataRecord> records) {
    ObjectNode schema = new ObjectMapper().createObjectNode().put("byteOrder", "big");
    List<String> types = records.stream().map(DataRecord::type).distinct().toList();
    if (types.isEmpty() || types.get(0) == null) {
      describe(records.isEmpty() ? Samples.orders() : records, schema);
    } else {
      for (String type : types) {
        describe(
            records.stream().filter(record -> type.equals(record.type())).toList(),
            schema
                .withObjectProperty("recordTypes")
                .putObject(type)
                .put("code", "" + types.indexOf(type)));
      }
    }
    return Schema.parse("layout.json", schema.toString());
  }

  private void describe(List<DataRecord> records, ObjectNode schema) {
    ArrayNode fields = schema.putArray("fields");
    for (String name : records.get(0).shape().names()) {
      List<Value> values = records.stream().map(record -> record.value(name)).toList();
      int width = values.stream().mapToInt(FittedLayout::size).max().orElseThrow();
      ObjectNode field = fields.addObject().put("name", name).put("align", "left");
      field.put("width", Math.max(1, width));
      if (!values.contains(NullValue.NULL)) {
        field.putArray("missingValues");
      }
      type(values.get(0), field);
    }
  }

  private static int size(Value value) {
    return (value instanceof Scalar scalar ? scalar.text() : JsonValues.toText(value))
        .getBytes(UTF_8)
        .length;
  }

  private void type(Value value, ObjectNode field) {
    switch (value.kind()) {
      case BOOLEAN -> field.put("type", "boolean").put("binary", "uint8");
      case INTEGER -> field.put("type", "integer").put("binary", "int64");
      case FLOAT -> field.put("type", "number").put("binary", "float64");
      case DECIMAL ->
          field
              .put("type", "number")
              .put("binary", "packed")
              .put("digits", 18)
              .put("impliedDecimals", Math.max(0, ((DecimalValue) value).toBigDecimal().scale()));
      case BYTES -> {
        field.put("type", "string").put("format", "binary").put("binary", "bytes");
        if (binary) {
          field.put("width", ((BytesValue) value).bytes().length);
        }
      }
      default -> field.put("type", value instanceof Scalar ? "string" : "any");
    }
  }
}
