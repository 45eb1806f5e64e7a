package crossdock.format.protobuf;

import com.google.protobuf.ByteString;
import com.google.protobuf.CodedInputStream;
import com.google.protobuf.Descriptors.EnumValueDescriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import crossdock.format.typed.Stored;
import crossdock.format.typed.ValueCoercion;
import crossdock.record.BooleanValue;
import crossdock.record.BytesValue;
import crossdock.record.DataException;
import crossdock.record.ExactNumber;
import crossdock.record.FloatValue;
import crossdock.record.IntegerValue;
import crossdock.record.NullValue;
import crossdock.record.TextValue;
import crossdock.record.Value;
import java.io.IOException;
import java.util.stream.Collectors;

/** The values of fields that are not messages. No number is ever cut down to fit its field. */
final class Scalars {
  private Scalars() {}

  static Value read(FieldDescriptor field, CodedInputStream in) throws IOException {
    return switch (field.getType()) {
      case DOUBLE -> new FloatValue(in.readDouble());
      case FLOAT -> Stored.float32(in.readFloat());
      case BOOL -> BooleanValue.of(in.readBool());
      case INT64 -> IntegerValue.of(in.readInt64());
      case SINT64 -> IntegerValue.of(in.readSInt64());
      case SFIXED64 -> IntegerValue.of(in.readSFixed64());
      case UINT64 -> unsigned(in.readUInt64());
      case FIXED64 -> unsigned(in.readFixed64());
      case SFIXED32 -> IntegerValue.of(in.readSFixed32());
      case FIXED32 -> unsigned(Integer.toUnsignedLong(in.readFixed32()));
      case INT32 -> narrow(IntegerValue.of(in.readInt64()), true);
      case SINT32 -> narrow(IntegerValue.of(in.readSInt64()), true);
      case UINT32 -> narrow(unsigned(in.readUInt64()), false);
      case BYTES -> BytesValue.of(in.readByteArray());
      case STRING -> {
        byte[] bytes = in.readByteArray();
        yield Stored.text(bytes, 0, bytes.length);
      }
      case ENUM -> {
        int number = ValueCoercion.int32(IntegerValue.of(in.readInt64()));
        EnumValueDescriptor known = field.getEnumType().findValueByNumber(number);
        yield known == null ? IntegerValue.of(number) : TextValue.of(known.getName());
      }
      case MESSAGE, GROUP -> throw new DataException("groups are not supported");
    };
  }

  private static IntegerValue unsigned(long bits) {
    return new IntegerValue(Long.toUnsignedString(bits));
  }

  private static Value narrow(IntegerValue number, boolean signed) {
    ValueCoercion.whole(number, 32, signed);
    return number;
  }

  /** What a field that a message leaves out stands for. */
  static Value absent(FieldDescriptor field) {
    if (field.hasPresence() && !field.hasDefaultValue()) {
      return NullValue.NULL;
    }
    return byDefault(field);
  }

  static Value byDefault(FieldDescriptor field) {
    Object value = field.getDefaultValue();
    return switch (field.getType()) {
      case DOUBLE -> new FloatValue((Double) value);
      case FLOAT -> Stored.float32((Float) value);
      case BOOL -> BooleanValue.of((Boolean) value);
      case STRING -> TextValue.of((String) value);
      case BYTES -> BytesValue.of(((ByteString) value).toByteArray());
      case ENUM -> TextValue.of(((EnumValueDescriptor) value).getName());
      case UINT32, FIXED32 -> unsigned(Integer.toUnsignedLong((Integer) value));
      case UINT64, FIXED64 -> unsigned((Long) value);
      default -> IntegerValue.of(((Number) value).longValue());
    };
  }

  /** The value as the library takes it for this field. */
  static Object fit(FieldDescriptor field, Value value) {
    return switch (field.getType()) {
      case DOUBLE -> Double.valueOf(ValueCoercion.float64(value));
      case FLOAT -> Float.valueOf(ValueCoercion.float32(value));
      case BOOL -> Boolean.valueOf(ValueCoercion.flag(value));
      case INT64, SINT64, SFIXED64 -> Long.valueOf(ValueCoercion.int64(value));
      case UINT64, FIXED64 -> Long.valueOf(ValueCoercion.whole(value, 64, false));
      case INT32, SINT32, SFIXED32 -> Integer.valueOf(ValueCoercion.int32(value));
      case UINT32, FIXED32 -> Integer.valueOf((int) ValueCoercion.whole(value, 32, false));
      case BYTES -> ByteString.copyFrom(ValueCoercion.bytes(value));
      case STRING -> ValueCoercion.text(value);
      case ENUM -> constant(field, value);
      case MESSAGE, GROUP -> throw new DataException("groups are not supported");
    };
  }

  private static EnumValueDescriptor constant(FieldDescriptor field, Value value) {
    EnumValueDescriptor known = field.getEnumType().findValueByName(ValueCoercion.text(value));
    if (known == null
        && ExactNumber.parse(ValueCoercion.text(value)) instanceof IntegerValue number) {
      known =
          field.getEnumType().isClosed()
              ? field.getEnumType().findValueByNumber(ValueCoercion.int32(number))
              : field.getEnumType().findValueByNumberCreatingIfUnknown(ValueCoercion.int32(number));
    }
    if (known == null) {
      throw ValueCoercion.misfit(
          value,
          "one of "
              + field.getEnumType().getValues().stream()
                  .map(EnumValueDescriptor::getName)
                  .collect(Collectors.joining(", ")));
    }
    return known;
  }
}
