package crossdock.objects;

import crossdock.record.BooleanValue;
import crossdock.record.BytesValue;
import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.DateValue;
import crossdock.record.DecimalValue;
import crossdock.record.FloatValue;
import crossdock.record.IntegerValue;
import crossdock.record.ListValue;
import crossdock.record.OffsetTimestampValue;
import crossdock.record.Shape;
import crossdock.record.TextValue;
import crossdock.record.TimeValue;
import crossdock.record.TimestampValue;
import crossdock.record.Value;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Turns values into plain Java objects and back. Other objects are taken apart as Jackson sees
 * them, private fields included.
 */
public final class JavaValues {
  private static final ObjectToRecord DISASSEMBLY = new ObjectToRecord();

  private static final ClassValue<Classes> SOLE_CLASSES =
      new ClassValue<>() {
        @Override
        protected Classes computeValue(Class<?> type) {
          return Classes.of(List.of(type));
        }
      };

  private JavaValues() {}

  /**
   * Integers are {@link Long} or {@link BigInteger}, decimals {@link BigDecimal}, records {@link
   * RecordMap}.
   */
  public static @Nullable Object toJava(Value value) {
    return switch (value.kind()) {
      case NULL -> null;
      case BOOLEAN -> ((BooleanValue) value).value();
      case INTEGER -> narrowed(((IntegerValue) value).toBigInteger());
      case DECIMAL -> ((DecimalValue) value).toBigDecimal();
      case FLOAT -> ((FloatValue) value).value();
      case TEXT -> ((TextValue) value).text();
      case BYTES -> ((BytesValue) value).bytes();
      case DATE -> ((DateValue) value).value();
      case TIME -> ((TimeValue) value).value();
      case TIMESTAMP -> ((TimestampValue) value).value();
      case OFFSET_TIMESTAMP -> ((OffsetTimestampValue) value).value();
      case LIST -> ((ListValue) value).items().stream().map(JavaValues::toJava).toList();
      case RECORD -> new RecordMap((DataRecord) value);
    };
  }

  private static Number narrowed(BigInteger number) {
    return number.bitLength() < Long.SIZE ? Long.valueOf(number.longValue()) : number;
  }

  /**
   * An instance of a class with a record's values in its properties, whatever the record's type.
   */
  public static <T> T toObject(DataRecord record, Class<T> type) {
    return type.cast(SOLE_CLASSES.get(type).build(record, type));
  }

  /**
   * An object as a record. A subclass's name is the record's type, and in a nested record the field
   * {@code #type}. A bare value becomes the field {@code value}.
   *
   * @throws DataException for a cycle, with its path
   */
  public static DataRecord toRecord(@Nullable Object object) {
    if (object instanceof RecordMap map) {
      return map.record();
    }
    Value value = DISASSEMBLY.toValue(object);
    if (!(value instanceof DataRecord record)) {
      return DataRecord.of(Shape.of(Classes.BARE_VALUE), List.of(value));
    }
    if (object instanceof Map || !(record.value(DataRecord.TYPE_FIELD) instanceof TextValue type)) {
      return record;
    }
    Map<String, Value> fields = Fields.of(record);
    fields.remove(DataRecord.TYPE_FIELD);
    return Fields.toRecord(fields).withType(type.text());
  }
}
