package crossdock.format.avro;

import crossdock.format.Limits;
import crossdock.format.document.RecordGauge;
import crossdock.format.typed.Stored;
import crossdock.record.BooleanValue;
import crossdock.record.BytesValue;
import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.FloatValue;
import crossdock.record.IntegerValue;
import crossdock.record.ListValue;
import crossdock.record.NullValue;
import crossdock.record.Shape;
import crossdock.record.TextValue;
import crossdock.record.Value;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Supplier;
import org.apache.avro.LogicalTypes;
import org.apache.avro.Schema;

/**
 * Reads values in Avro's binary encoding, within the limits. Bytes that cannot be such a value give
 * a {@link BufferUnderflowException}, as their end does.
 */
final class AvroDecoder {
  private static final int SMALL_VALUE = 16;

  private final RecordGauge gauge;
  private final IdentityHashMap<Schema, Shape> shapes = new IdentityHashMap<>();
  private final IdentityHashMap<Schema, String> logicalTypes = new IdentityHashMap<>();

  AvroDecoder(Limits limits) {
    this.gauge = new RecordGauge(limits);
  }

  void startRecord() {
    gauge.startRecord();
  }

  /** The next value. A whole record is at depth 1. */
  Value read(Schema schema, ByteBuffer in, int depth) {
    return switch (schema.getType()) {
      case UNION -> read(schema.getTypes().get(index(in, schema.getTypes().size())), in, depth);
      case RECORD -> record(schema, in, depth);
      case ARRAY -> list(in, depth, () -> read(schema.getElementType(), in, depth + 1));
      case MAP -> map(in, depth, () -> read(schema.getValueType(), in, depth + 1));
      default -> scalar(schema, in);
    };
  }

  private Value record(Schema schema, ByteBuffer in, int depth) {
    List<Schema.Field> fields = schema.getFields();
    Shape shape = enter(schema, depth);
    Value[] values = new Value[fields.size()];
    for (int i = 0; i < values.length; i++) {
      try {
        gauge.addField(shape.name(i), i + 1);
        values[i] = read(fields.get(i).schema(), in, depth + 1);
      } catch (DataException e) {
        throw RecordGauge.inField(e, shape.name(i), depth);
      }
    }
    return DataRecord.of(shape, Arrays.asList(values));
  }

  /** Counts a record of this schema, and gives its shape. */
  Shape enter(Schema record, int depth) {
    gauge.addRecord(depth);
    return shapes.computeIfAbsent(record, AvroSchemas::shape);
  }

  Value list(ByteBuffer in, int depth, Supplier<Value> item) {
    gauge.addList(depth);
    List<Value> items = new ArrayList<>();
    repeat(in, () -> items.add(item.get()));
    return new ListValue(items);
  }

  Value map(ByteBuffer in, int depth, Supplier<Value> value) {
    gauge.addRecord(depth);
    List<String> keys = new ArrayList<>();
    List<Value> values = new ArrayList<>();
    repeat(
        in,
        () -> {
          keys.add(text(in).text());
          gauge.addField("", keys.size());
          values.add(value.get());
        });
    return Stored.map(keys, values);
  }

  private static void repeat(ByteBuffer in, Runnable item) {
    for (long count = number(in); count != 0; count = number(in)) {
      if (count < 0) {
        number(in);
      }
      for (long i = Math.abs(count); i > 0; i--) {
        item.run();
      }
    }
  }

  private Value scalar(Schema schema, ByteBuffer in) {
    gauge.addCharacters(SMALL_VALUE);
    return switch (schema.getType()) {
      case BOOLEAN -> BooleanValue.of(below(in.get(), 2) == 1);
      case INT, LONG -> whole(schema, number(in));
      case FLOAT -> Stored.float32(Float.intBitsToFloat(Integer.reverseBytes(in.getInt())));
      case DOUBLE -> new FloatValue(Double.longBitsToDouble(Long.reverseBytes(in.getLong())));
      case STRING -> text(in);
      case ENUM ->
          TextValue.of(schema.getEnumSymbols().get(index(in, schema.getEnumSymbols().size())));
      case BYTES -> binary(schema, bytes(in, number(in)));
      case FIXED -> binary(schema, bytes(in, schema.getFixedSize()));
      default -> NullValue.NULL;
    };
  }

  private Value whole(Schema schema, long number) {
    String logicalType = logicalTypes.computeIfAbsent(schema, AvroSchemas::logicalType);
    if (schema.getType() == Schema.Type.INT && number != (int) number) {
      throw new BufferUnderflowException();
    }
    return switch (logicalType) {
      case "date" -> Stored.date((int) number);
      case "time-millis", "time-micros" -> AvroSchemas.ticks(logicalType).time(number);
      case "timestamp-millis", "timestamp-micros", "timestamp-nanos" ->
          AvroSchemas.ticks(logicalType).instant(number);
      case "local-timestamp-millis", "local-timestamp-micros", "local-timestamp-nanos" ->
          AvroSchemas.ticks(logicalType).timestamp(number);
      default -> IntegerValue.of(number);
    };
  }

  private Value binary(Schema schema, byte[] bytes) {
    if (schema.getLogicalType() instanceof LogicalTypes.Decimal decimal) {
      return Stored.decimal(bytes, decimal.getScale());
    }
    return switch (logicalTypes.computeIfAbsent(schema, AvroSchemas::logicalType)) {
      case "uuid" -> Stored.uuid(bytes);
      case "duration" -> Stored.interval(bytes);
      case "big-decimal" -> {
        ByteBuffer parts = ByteBuffer.wrap(bytes);
        yield Stored.decimal(bytes(parts, number(parts)), (int) number(parts));
      }
      default -> BytesValue.of(bytes);
    };
  }

  private TextValue text(ByteBuffer in) {
    int length = below(number(in), in.remaining() + 1L);
    // The limit counts characters, and one may take three bytes.
    gauge.addCharacters(length / 3);
    TextValue text = Stored.text(in.array(), in.arrayOffset() + in.position(), length);
    gauge.addCharacters(text.text().length() - length / 3);
    in.position(in.position() + length);
    return text;
  }

  private byte[] bytes(ByteBuffer in, long length) {
    gauge.addCharacters(below(length, in.remaining() + 1L));
    byte[] bytes = new byte[(int) length];
    in.get(bytes);
    return bytes;
  }

  /** The number of a union's branch or an enum's symbol. */
  static int index(ByteBuffer in, int choices) {
    return below(number(in), choices);
  }

  private static int below(long number, long bound) {
    if (number < 0 || number >= bound) {
      throw new BufferUnderflowException();
    }
    return (int) number;
  }

  private static long number(ByteBuffer in) {
    long bits = 0;
    for (int shift = 0; shift < Long.SIZE; shift += 7) {
      byte next = in.get();
      bits |= (next & 0x7FL) << shift;
      if (next >= 0) {
        return (bits >>> 1) ^ -(bits & 1);
      }
    }
    throw new BufferUnderflowException();
  }
}
