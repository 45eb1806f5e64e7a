package crossdock.format.protobuf;

import static java.util.Objects.requireNonNull;

import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Descriptors.OneofDescriptor;
import com.google.protobuf.DynamicMessage;
import crossdock.format.document.JsonValues;
import crossdock.format.typed.ValueCoercion;
import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.Messages;
import crossdock.record.NullValue;
import crossdock.record.Scalar;
import crossdock.record.Shape;
import crossdock.record.TextValue;
import crossdock.record.Value;
import crossdock.schema.Field;
import crossdock.schema.FieldType;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Makes messages of records, or refuses what the definition cannot hold. One thread may use it. */
final class ProtobufEncoder {
  private static final Shape ENTRY = Shape.of("key", "value");

  private final Definition definition;
  private final Map<Descriptor, Shape> shapes = new HashMap<>();

  ProtobufEncoder(Definition definition) {
    this.definition = definition;
  }

  /**
   * A record with a type goes into the message's field of that name, unless it names the message.
   */
  DynamicMessage message(DataRecord record) {
    Descriptor root = definition.message();
    if (!(record.value(DataRecord.TYPE_FIELD) instanceof TextValue type)) {
      return message(root, record);
    }
    List<String> names =
        record.shape().names().stream()
            .filter(name -> !name.equals(DataRecord.TYPE_FIELD))
            .toList();
    DataRecord rest =
        DataRecord.of(
            Shape.of(names),
            names.stream().map(name -> requireNonNull(record.value(name))).toList());
    boolean own =
        definition.schema() == null
            ? type.text().equalsIgnoreCase(root.getName())
            : !definition.hasRecordTypes();
    if (own || type.text().isEmpty()) {
      return message(root, rest);
    }
    int index = shape(root).indexOf(type.text());
    if (index < 0 || !Definition.isMessage(root.getFields().get(index))) {
      throw new DataException(
              "the message has no field for records of the type " + Messages.quote(type.text()))
          .inField(DataRecord.TYPE_FIELD);
    }
    return message(root, DataRecord.of(Shape.of(type.text()), List.of(rest)));
  }

  private Shape shape(Descriptor type) {
    return shapes.computeIfAbsent(type, definition::shape);
  }

  private DynamicMessage message(Descriptor type, DataRecord record) {
    DynamicMessage.Builder message = DynamicMessage.newBuilder(type);
    List<FieldDescriptor> fields = type.getFields();
    Shape shape = shape(type);
    for (int i = 0; i < record.size(); i++) {
      int index = shape.indexOf(record.name(i));
      try {
        if (index < 0) {
          throw new DataException(
                  "the message has no such field"
                      + Messages.suggestion(record.name(i), shape.names()))
              .advise("add it to the definition, or rename or drop it");
        }
        set(message, fields.get(index), record.value(i));
      } catch (DataException e) {
        throw e.inField(record.name(i));
      }
    }
    for (FieldDescriptor field : fields) {
      if (field.isRequired() && !message.hasField(field)) {
        throw new DataException("the definition requires a value").inField(field.getName());
      }
    }
    return message.buildPartial();
  }

  private void set(DynamicMessage.Builder message, FieldDescriptor field, Value value) {
    if (value == NullValue.NULL || (value.equals(TextValue.EMPTY) && !holdsText(field))) {
      if (!field.hasPresence() || field.hasDefaultValue()) {
        String back = field.isRepeated() ? "an empty list" : "its default";
        throw new DataException(
                "the field cannot be without a value, which would be read as " + back)
            .advise(
                field.isRepeated()
                    ? "give it a list"
                    : "give it a value, or declare it optional with no default");
      }
    } else if (field.isMapField()) {
      DataRecord map = ValueCoercion.record(value);
      for (int i = 0; i < map.size(); i++) {
        DataRecord entry =
            DataRecord.of(ENTRY, List.of(TextValue.of(map.name(i)), present(map.value(i))));
        message.addRepeatedField(field, message(field.getMessageType(), entry));
      }
    } else if (field.isRepeated()) {
      ValueCoercion.list(value)
          .forEach(item -> message.addRepeatedField(field, single(field, present(item))));
    } else {
      OneofDescriptor choice = field.getRealContainingOneof();
      if (choice != null && message.hasOneof(choice)) {
        throw new DataException(
            "only one field of "
                + choice.getName()
                + " may have a value, and "
                + message.getOneofFieldDescriptor(choice).getName()
                + " has one");
      }
      message.setField(field, single(field, value));
    }
  }

  /** Where it does not, a table's empty cell stands for null. */
  private static boolean holdsText(FieldDescriptor field) {
    if (field.getType() == FieldDescriptor.Type.MESSAGE) {
      return WellKnown.of(field.getMessageType()) == WellKnown.WRAPPER
          && holdsText(field.getMessageType().getFields().get(0));
    }
    return field.getType() == FieldDescriptor.Type.STRING
        || field.getType() == FieldDescriptor.Type.BYTES;
  }

  private static Value present(Value item) {
    if (item == NullValue.NULL) {
      throw new DataException("a repeated field or map cannot hold null");
    }
    return item;
  }

  private Object single(FieldDescriptor field, Value value) {
    if (field.getType() == FieldDescriptor.Type.MESSAGE) {
      return message(field.getMessageType(), WellKnown.of(field.getMessageType()).messageOf(value));
    }
    Field declared = definition.declared().get(field);
    if (declared == null
        || field.isRepeated()
        || field.getType() != FieldDescriptor.Type.STRING
        || value instanceof TextValue) {
      return Scalars.fit(field, value);
    }
    boolean nested = declared.type() == FieldType.ANY && !(value instanceof Scalar);
    return nested ? JsonValues.toText(value) : declared.spell(value);
  }
}
