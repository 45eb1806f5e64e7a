package crossdock.format.protobuf;

import com.google.protobuf.Descriptors.Descriptor;
import crossdock.format.typed.ValueCoercion;
import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.IntegerValue;
import crossdock.record.OffsetTimestampValue;
import crossdock.record.Shape;
import crossdock.record.Value;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;

/** The messages of protobuf's own that stand for a single value. */
enum WellKnown {
  TIMESTAMP,
  WRAPPER,
  NONE;

  private static final long FIRST_SECOND = -62_135_596_800L;
  private static final long LAST_SECOND = 253_402_300_799L;
  private static final Shape SECONDS = Shape.of("seconds", "nanos");
  private static final Shape VALUE = Shape.of("value");

  static WellKnown of(Descriptor message) {
    return switch (message.getFile().getName()) {
      case "google/protobuf/timestamp.proto" -> TIMESTAMP;
      case "google/protobuf/wrappers.proto" -> WRAPPER;
      default -> NONE;
    };
  }

  Value valueOf(DataRecord message) {
    if (this != TIMESTAMP) {
      return this == WRAPPER ? message.value(0) : message;
    }
    long seconds = ValueCoercion.int64(message.value(0));
    int nanos = ValueCoercion.int32(message.value(1));
    if (seconds < FIRST_SECOND || seconds > LAST_SECOND || nanos < 0 || nanos > 999_999_999) {
      throw new DataException("the timestamp is not between the years 1 and 9999");
    }
    return new OffsetTimestampValue(Instant.ofEpochSecond(seconds, nanos).atOffset(ZoneOffset.UTC));
  }

  DataRecord messageOf(Value value) {
    if (this != TIMESTAMP) {
      return this == WRAPPER ? DataRecord.of(VALUE, List.of(value)) : ValueCoercion.record(value);
    }
    Instant instant = ValueCoercion.instant(value).toInstant();
    if (instant.getEpochSecond() < FIRST_SECOND || instant.getEpochSecond() > LAST_SECOND) {
      throw ValueCoercion.misfit(value, "a timestamp between the years 1 and 9999");
    }
    return DataRecord.of(
        SECONDS,
        List.of(IntegerValue.of(instant.getEpochSecond()), IntegerValue.of(instant.getNano())));
  }
}
