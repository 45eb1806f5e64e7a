package crossdock.format.parquet;

import static java.util.Objects.requireNonNullElse;

import crossdock.format.typed.Stored;
import crossdock.format.typed.TimeUnits;
import crossdock.record.BooleanValue;
import crossdock.record.BytesValue;
import crossdock.record.FloatValue;
import crossdock.record.IntegerValue;
import crossdock.record.TimestampValue;
import crossdock.record.Value;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.temporal.ChronoUnit;
import java.util.function.Function;
import java.util.function.LongFunction;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Gives a column's stored values the meaning that its logical type, new or old, says. */
final class ParquetValues {
  private static final long JULIAN_DAY_OF_1970 = 2_440_588;
  private static final long MICROS_IN_A_DAY = 86_400_000_000L;

  private final SchemaElement element;
  private final LogicalType logical;
  private final @Nullable ConvertedType converted;

  private ParquetValues(SchemaElement element) {
    this.element = element;
    this.logical = requireNonNullElse(element.getLogicalType(), new LogicalType());
    this.converted = element.getConverted_type();
  }

  static Function<ColumnReader, Value> of(
      SchemaElement element, boolean binaryAsText, @Nullable ChronoUnit durationUnit) {
    ParquetValues cells = new ParquetValues(element);
    return switch (element.getType()) {
      case BOOLEAN -> in -> BooleanValue.of(in.getBoolean());
      case FLOAT -> in -> Stored.float32(in.getFloat());
      case DOUBLE -> in -> new FloatValue(in.getDouble());
      case INT96 -> in -> int96(in.getBinary().getBytes());
      case INT32 -> {
        LongFunction<Value> meaning = cells.whole();
        boolean unsigned = cells.isUnsigned();
        yield in ->
            meaning.apply(unsigned ? Integer.toUnsignedLong(in.getInteger()) : in.getInteger());
      }
      case INT64 -> {
        LongFunction<Value> meaning =
            durationUnit == null
                ? cells.whole()
                : amount -> ArrowDurations.text(amount, durationUnit);
        yield in -> meaning.apply(in.getLong());
      }
      case BYTE_ARRAY, FIXED_LEN_BYTE_ARRAY -> {
        Function<byte[], Value> meaning = cells.binary(binaryAsText);
        yield in -> meaning.apply(in.getBinary().getBytesUnsafe());
      }
    };
  }

  private boolean isUnsigned() {
    return logical.isSetINTEGER()
        ? !logical.getINTEGER().isIsSigned()
        : converted != null && converted.name().startsWith("UINT");
  }

  private boolean isDecimal() {
    return logical.isSetDECIMAL() || converted == ConvertedType.DECIMAL;
  }

  private int scale() {
    return logical.isSetDECIMAL() ? logical.getDECIMAL().getScale() : element.getScale();
  }

  private LongFunction<Value> whole() {
    if (isDecimal()) {
      int scale = scale();
      return number -> Stored.decimal(BigInteger.valueOf(number), scale);
    }
    if (logical.isSetDATE() || converted == ConvertedType.DATE) {
      return number -> Stored.date((int) number);
    }
    if (logical.isSetTIME()) {
      return ticks(logical.getTIME().getUnit())::time;
    }
    if (logical.isSetTIMESTAMP()) {
      TimeUnits unit = ticks(logical.getTIMESTAMP().getUnit());
      return logical.getTIMESTAMP().isIsAdjustedToUTC() ? unit::instant : unit::timestamp;
    }
    if (isUnsigned()) {
      return number -> new IntegerValue(Long.toUnsignedString(number));
    }
    return switch (requireNonNullElse(converted, ConvertedType.INT_64)) {
      case TIME_MILLIS -> TimeUnits.MILLIS::time;
      case TIME_MICROS -> TimeUnits.MICROS::time;
      case TIMESTAMP_MILLIS -> TimeUnits.MILLIS::instant;
      case TIMESTAMP_MICROS -> TimeUnits.MICROS::instant;
      default -> IntegerValue::of;
    };
  }

  private static TimeUnits ticks(TimeUnit unit) {
    if (unit.isSetMILLIS()) {
      return TimeUnits.MILLIS;
    }
    return unit.isSetMICROS() ? TimeUnits.MICROS : TimeUnits.NANOS;
  }

  private Function<byte[], Value> binary(boolean asText) {
    if (isDecimal()) {
      int scale = scale();
      return bytes -> Stored.decimal(bytes, scale);
    }
    if (logical.isSetUUID()) {
      return Stored::uuid;
    }
    if (logical.isSetFLOAT16()) {
      return ParquetValues::float16;
    }
    if (converted == ConvertedType.INTERVAL) {
      return Stored::interval;
    }
    boolean text =
        logical.isSetSTRING()
            || logical.isSetENUM()
            || logical.isSetJSON()
            || converted == ConvertedType.UTF8
            || converted == ConvertedType.ENUM
            || converted == ConvertedType.JSON;
    return text || asText ? bytes -> Stored.text(bytes, 0, bytes.length) : BytesValue::of;
  }

  private static Value float16(byte[] bytes) {
    int bits = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getShort();
    int exponent = (bits >> 10) & 0x1F;
    double fraction = bits & 0x3FF;
    double size =
        exponent == 0 ? Math.scalb(fraction, -24) : Math.scalb(1024 + fraction, exponent - 25);
    if (exponent == 0x1F) {
      size = fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
    }
    return new FloatValue(bits < 0 ? -size : size);
  }

  /** Spark counts in microseconds that wrap around, so they are added up the same way. */
  private static Value int96(byte[] bytes) {
    ByteBuffer parts = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    long nanos = parts.getLong();
    long micros = (parts.getInt() - JULIAN_DAY_OF_1970) * MICROS_IN_A_DAY + nanos / 1000;
    return new TimestampValue(TimeUnits.MICROS.timestamp(micros).value().plusNanos(nanos % 1000));
  }
}
