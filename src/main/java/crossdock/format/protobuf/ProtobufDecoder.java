package crossdock.format.protobuf;

import static java.util.Objects.requireNonNullElse;

import com.google.protobuf.ByteString;
import com.google.protobuf.CodedInputStream;
import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.WireFormat;
import crossdock.format.Limits;
import crossdock.format.document.RecordGauge;
import crossdock.format.typed.Stored;
import crossdock.format.typed.ValueCoercion;
import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.ListValue;
import crossdock.record.Messages;
import crossdock.record.NullValue;
import crossdock.record.Shape;
import crossdock.record.Value;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads messages as records, within the limits. One thread may use it. */
final class ProtobufDecoder {
  private final Definition definition;
  private final RecordGauge gauge;
  private final Consumer<String> unknown;
  private final Map<Descriptor, Shape> shapes = new HashMap<>();

  /** What has been met of one field. The parts of a nested message are merged by joining them. */
  private static final class Slot {
    private final List<Value> values = new ArrayList<>();
    private ByteString nested = ByteString.EMPTY;
  }

  /** A field that the definition lacks is described to {@code unknown}. */
  ProtobufDecoder(Definition definition, Limits limits, Consumer<String> unknown) {
    this.definition = definition;
    this.gauge = new RecordGauge(limits);
    this.unknown = unknown;
  }

  DataRecord record(ByteString bytes) {
    gauge.startRecord();
    DataRecord record = message(definition.message(), bytes, 1);
    if (!definition.hasRecordTypes()) {
      return record;
    }
    int[] set =
        IntStream.range(0, record.size()).filter(i -> record.value(i) != NullValue.NULL).toArray();
    if (set.length != 1) {
      throw new DataException(
          "the message holds "
              + Messages.count(set.length, "record")
              + " of the schema's types, and not one");
    }
    return ValueCoercion.record(record.value(set[0])).withType(record.name(set[0]));
  }

  private DataRecord message(Descriptor type, ByteString bytes, int depth) {
    gauge.addRecord(depth);
    Shape shape = shapes.computeIfAbsent(type, definition::shape);
    @Nullable Slot[] slots = new Slot[shape.size()];
    CodedInputStream in = bytes.newCodedInput();
    in.enableAliasing(true);
    try {
      for (int tag = in.readTag(); tag != 0; tag = in.readTag()) {
        FieldDescriptor field = type.findFieldByNumber(WireFormat.getTagFieldNumber(tag));
        if (field == null) {
          if (!in.skipField(tag)) {
            throw new IOException("the end of a group that did not start");
          }
          unknown.accept(
              "field "
                  + WireFormat.getTagFieldNumber(tag)
                  + (definition.schema() == null ? " in " + type.getName() : ""));
          continue;
        }
        try {
          read(field, WireFormat.getTagWireType(tag), in, slot(field, slots), depth);
        } catch (DataException e) {
          throw RecordGauge.inField(e, shape.name(field.getIndex()), depth);
        }
      }
    } catch (IOException e) {
      throw new DataException("the message is damaged, cut off, or of another type", e)
          .advise("check the options message and delimited");
    }
    Value[] values = new Value[slots.length];
    for (FieldDescriptor field : type.getFields()) {
      int index = field.getIndex();
      try {
        gauge.addField(shape.name(index), index + 1);
        values[index] = value(field, slots[index], depth + 1);
      } catch (DataException e) {
        throw RecordGauge.inField(e, shape.name(index), depth);
      }
    }
    return DataRecord.of(shape, Arrays.asList(values));
  }

  /** Of the fields in a oneof, the last one met counts. */
  private static Slot slot(FieldDescriptor field, @Nullable Slot[] slots) {
    Slot slot = requireNonNullElse(slots[field.getIndex()], new Slot());
    if (field.getContainingOneof() != null) {
      field.getContainingOneof().getFields().forEach(other -> slots[other.getIndex()] = null);
    }
    slots[field.getIndex()] = slot;
    return slot;
  }

  private void read(FieldDescriptor field, int wireType, CodedInputStream in, Slot slot, int depth)
      throws IOException {
    if (field.isPackable() && wireType == WireFormat.WIRETYPE_LENGTH_DELIMITED) {
      CodedInputStream packed = in.readBytes().newCodedInput();
      while (!packed.isAtEnd()) {
        addScalar(field, packed, slot);
      }
    } else if (wireType != field.getLiteType().getWireType()) {
      throw new DataException("the message holds another type here than its definition says")
          .advise("check the options message and delimited");
    } else if (field.getType() != FieldDescriptor.Type.MESSAGE) {
      addScalar(field, in, slot);
    } else if (field.isRepeated()) {
      slot.values.add(nested(field, in.readBytes(), field.isMapField() ? depth + 1 : depth + 2));
    } else {
      slot.nested = slot.nested.concat(in.readBytes());
    }
  }

  private void addScalar(FieldDescriptor field, CodedInputStream in, Slot slot) throws IOException {
    Value value = Scalars.read(field, in);
    gauge.addValue(value);
    slot.values.add(value);
  }

  private Value nested(FieldDescriptor field, ByteString bytes, int depth) {
    return WellKnown.of(field.getMessageType())
        .valueOf(message(field.getMessageType(), bytes, depth));
  }

  private Value value(FieldDescriptor field, @Nullable Slot slot, int depth) {
    if (field.isRepeated()) {
      List<Value> items = slot == null ? List.of() : slot.values;
      return field.isMapField() ? map(items) : new ListValue(items);
    }
    if (slot != null) {
      return slot.values.isEmpty()
          ? nested(field, slot.nested, depth)
          : slot.values.get(slot.values.size() - 1);
    }
    if (field.isRequired()) {
      throw new DataException("the definition requires this field, and the message lacks it");
    }
    if (field.getContainingType().getOptions().getMapEntry()) {
      return Definition.isMessage(field)
          ? nested(field, ByteString.EMPTY, depth)
          : Scalars.byDefault(field);
    }
    return Scalars.absent(field);
  }

  /** Of entries with one key, the last counts. */
  private Value map(List<Value> entries) {
    Map<String, Value> fields = new LinkedHashMap<>();
    for (Value entry : entries) {
      fields.put(
          ValueCoercion.text(ValueCoercion.record(entry).value(0)),
          ValueCoercion.record(entry).value(1));
      gauge.addField("", fields.size());
    }
    return Stored.map(List.copyOf(fields.keySet()), List.copyOf(fields.values()));
  }
}
