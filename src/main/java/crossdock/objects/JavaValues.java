package crossdock.objects;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import crossdock.record.BooleanValue;
import crossdock.record.BytesValue;
import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.DateValue;
import crossdock.record.DecimalValue;
import crossdock.record.FloatValue;
import crossdock.record.IntegerValue;
import crossdock.record.ListValue;
import crossdock.record.NullValue;
import crossdock.record.OffsetTimestampValue;
import crossdock.record.Shape;
import crossdock.record.TextValue;
import crossdock.record.TimeValue;
import crossdock.record.TimestampValue;
import crossdock.record.Value;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Turns values into plain Java objects and back. Other objects are taken apart as Jackson sees
 * them.
 */
public final class JavaValues {
  private static final ObjectMapper MAPPER =
      JsonMapper.builder()
          .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
          .disable(SerializationFeature.WRITE_DATES_AS_TIMESTAMPS)
          .build();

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

  /** An instance of a class with a record's values in its properties. */
  public static <T> T toObject(DataRecord record, Class<T> type) {
    try {
      return MAPPER.convertValue(new RecordMap(record), type);
    } catch (IllegalArgumentException e) {
      throw new DataException("it does not fit " + type.getName() + ": " + e.getMessage(), e);
    }
  }

  /** An object as a record. A bare value becomes the field {@code value}. */
  public static DataRecord toRecord(@Nullable Object object) {
    Value value = toValue(object);
    return value instanceof DataRecord record
        ? record
        : DataRecord.of(Shape.of("value"), List.of(value));
  }

  private static Value toValue(@Nullable Object object) {
    if (object == null) {
      return NullValue.NULL;
    }
    if (object instanceof RecordMap map) {
      return map.record();
    }
    if (object instanceof Map<?, ?> map) {
      List<Value> values = new ArrayList<>();
      map.values().forEach(each -> values.add(toValue(each)));
      return DataRecord.of(Shape.of(map.keySet().stream().map(String::valueOf).toList()), values);
    }
    if (object instanceof Collection<?> items) {
      return new ListValue(items.stream().map(JavaValues::toValue).toList());
    }
    Value scalar = toScalar(object);
    return scalar != null ? scalar : toValue(MAPPER.convertValue(object, Object.class));
  }

  private static @Nullable Value toScalar(Object object) {
    if (object instanceof CharSequence || object instanceof Character) {
      return TextValue.of(object.toString());
    } else if (object instanceof Boolean flag) {
      return BooleanValue.of(flag);
    } else if (object instanceof BigDecimal number) {
      return DecimalValue.of(number);
    } else if (object instanceof Double || object instanceof Float) {
      return new FloatValue(Double.parseDouble(object.toString()));
    } else if (object instanceof BigInteger
        || object instanceof Long
        || object instanceof Integer
        || object instanceof Short
        || object instanceof Byte) {
      return new IntegerValue(object.toString());
    } else if (object instanceof byte[] bytes) {
      return BytesValue.of(bytes);
    } else if (object instanceof LocalDate date) {
      return new DateValue(date);
    } else if (object instanceof LocalTime time) {
      return new TimeValue(time);
    } else if (object instanceof LocalDateTime timestamp) {
      return new TimestampValue(timestamp);
    } else if (object instanceof OffsetDateTime timestamp) {
      return new OffsetTimestampValue(timestamp);
    } else if (object instanceof Instant instant) {
      return new OffsetTimestampValue(instant.atOffset(ZoneOffset.UTC));
    }
    return null;
  }
}
