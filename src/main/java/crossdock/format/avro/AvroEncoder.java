package crossdock.format.avro;

import crossdock.format.typed.ValueCoercion;
import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.Messages;
import crossdock.record.NullValue;
import crossdock.record.TextValue;
import crossdock.record.Value;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigInteger;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.avro.LogicalTypes;
import org.apache.avro.Schema;
import org.apache.avro.io.Encoder;
import org.apache.avro.io.EncoderFactory;

/** Writes a value by a schema, or refuses it if the schema cannot hold all of it. */
final class AvroEncoder {
  private AvroEncoder() {}

  static void write(Schema schema, Value value, Encoder out) throws IOException {
    switch (schema.getType()) {
      case UNION -> {
        int branch = branch(schema.getTypes(), value);
        out.writeIndex(branch);
        write(schema.getTypes().get(branch), value, out);
      }
      case NULL -> {
        if (!isBlank(value)) {
          throw ValueCoercion.misfit(value, "only null");
        }
      }
      case RECORD -> writeRecord(schema, ValueCoercion.record(value), out);
      case ARRAY -> writeList(schema.getElementType(), ValueCoercion.list(value), out);
      case MAP -> writeMap(schema.getValueType(), ValueCoercion.record(value), out);
      case BOOLEAN -> out.writeBoolean(ValueCoercion.flag(value));
      case INT, LONG -> out.writeLong(whole(schema, value));
      case FLOAT -> out.writeFloat(ValueCoercion.float32(value));
      case DOUBLE -> out.writeDouble(ValueCoercion.float64(value));
      case STRING -> out.writeString(ValueCoercion.text(value));
      case BYTES -> out.writeBytes(binary(schema, value));
      case FIXED -> out.writeFixed(binary(schema, value));
      case ENUM -> {
        if (!schema.hasEnumSymbol(ValueCoercion.text(value))) {
          throw ValueCoercion.misfit(value, "one of " + String.join(", ", schema.getEnumSymbols()));
        }
        out.writeEnum(schema.getEnumOrdinal(ValueCoercion.text(value)));
      }
    }
  }

  private static void writeRecord(Schema schema, DataRecord record, Encoder out)
      throws IOException {
    int used = 0;
    for (Schema.Field field : schema.getFields()) {
      Value value = record.value(field.name());
      used += value == null ? 0 : 1;
      try {
        if (value != null) {
          write(field.schema(), value, out);
        } else if (field.hasDefaultValue()) {
          out.writeFixed(AvroSchemas.encodedDefault(field));
        } else if (field.schema().isNullable()) {
          write(field.schema(), NullValue.NULL, out);
        } else {
          throw new DataException("the Avro schema needs this field, and the record lacks it");
        }
      } catch (DataException e) {
        throw e.inField(field.name());
      }
    }
    for (int i = 0; used < record.size() && i < record.size(); i++) {
      if (schema.getField(record.name(i)) == null) {
        throw new DataException(
                "the Avro schema has no such field"
                    + Messages.suggestion(record.name(i), AvroSchemas.shape(schema).names()))
            .inField(record.name(i))
            .advise("add it there, or rename or drop it");
      }
    }
  }

  private static void writeList(Schema type, List<Value> items, Encoder out) throws IOException {
    out.writeArrayStart();
    out.setItemCount(items.size());
    for (Value item : items) {
      out.startItem();
      write(type, item, out);
    }
    out.writeArrayEnd();
  }

  private static void writeMap(Schema type, DataRecord map, Encoder out) throws IOException {
    out.writeMapStart();
    out.setItemCount(map.size());
    for (int i = 0; i < map.size(); i++) {
      out.startItem();
      out.writeString(map.name(i));
      try {
        write(type, map.value(i), out);
      } catch (DataException e) {
        throw e.inField(map.name(i));
      }
    }
    out.writeMapEnd();
  }

  private static long whole(Schema schema, Value value) {
    String type = AvroSchemas.logicalType(schema);
    if (type.equals("date")) {
      return ValueCoercion.days(value);
    }
    if (type.startsWith("time-")) {
      return AvroSchemas.ticks(type).of(ValueCoercion.time(value));
    }
    if (type.startsWith("timestamp-")) {
      return AvroSchemas.ticks(type).of(ValueCoercion.instant(value));
    }
    if (type.startsWith("local-timestamp-")) {
      return AvroSchemas.ticks(type).of(ValueCoercion.timestamp(value));
    }
    return schema.getType() == Schema.Type.INT
        ? ValueCoercion.int32(value)
        : ValueCoercion.int64(value);
  }

  private static byte[] binary(Schema schema, Value value) {
    boolean fixed = schema.getType() == Schema.Type.FIXED;
    if (schema.getLogicalType() instanceof LogicalTypes.Decimal decimal) {
      BigInteger digits = ValueCoercion.unscaled(value, decimal.getPrecision(), decimal.getScale());
      return fixed ? ValueCoercion.padded(digits, schema.getFixedSize()) : digits.toByteArray();
    }
    String type = AvroSchemas.logicalType(schema);
    if (type.equals("uuid")) {
      if (!ValueCoercion.text(value)
          .matches("\\p{XDigit}{8}(?:-\\p{XDigit}{4}){3}-\\p{XDigit}{12}")) {
        throw ValueCoercion.misfit(value, "a UUID");
      }
      return HexFormat.of().parseHex(ValueCoercion.text(value).replace("-", ""));
    }
    if (!type.isEmpty()) {
      throw new DataException("the logical type " + type + " is read but not written");
    }
    byte[] bytes = ValueCoercion.bytes(value);
    if (fixed && bytes.length != schema.getFixedSize()) {
      throw ValueCoercion.misfit(value, Messages.count(schema.getFixedSize(), "byte"));
    }
    return bytes;
  }

  /** The first branch of the value's own kind that holds it, or else the first of any kind. */
  private static int branch(List<Schema> branches, Value value) throws IOException {
    if (branches.size() == 2 && !value.equals(TextValue.EMPTY)) {
      for (int i = 0; i < 2; i++) {
        if (branches.get(i).getType() == Schema.Type.NULL) {
          return value == NullValue.NULL ? i : 1 - i;
        }
      }
    }
    for (boolean own : List.of(true, false)) {
      for (int i = 0; i < branches.size(); i++) {
        if (isOwnKind(branches.get(i), value) == own && holds(branches.get(i), value)) {
          return i;
        }
      }
    }
    throw ValueCoercion.misfit(
        value, branches.stream().map(Schema::getName).collect(Collectors.joining(" or ")));
  }

  private static boolean isOwnKind(Schema branch, Value value) {
    return switch (branch.getType()) {
      case NULL -> value == NullValue.NULL;
      case STRING, ENUM -> value instanceof TextValue;
      default -> !(value instanceof TextValue);
    };
  }

  private static boolean holds(Schema branch, Value value) throws IOException {
    try {
      write(
          branch,
          value,
          EncoderFactory.get().directBinaryEncoder(OutputStream.nullOutputStream(), null));
      return true;
    } catch (DataException e) {
      return false;
    }
  }

  /** A table's empty cell stands for null where the field holds no text. */
  private static boolean isBlank(Value value) {
    return value == NullValue.NULL || value.equals(TextValue.EMPTY);
  }
}
