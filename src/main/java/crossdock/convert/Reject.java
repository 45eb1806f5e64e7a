package crossdock.convert;

import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.Messages;
import crossdock.record.NullValue;
import crossdock.record.Position;
import crossdock.record.Scalar;
import crossdock.record.Shape;
import crossdock.record.TextValue;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A bad record.
 *
 * @param typed the record as it was read, or null if it could not be
 */
record Reject(Position position, String reason, @Nullable DataRecord typed) {
  private static final Shape SHAPE = Shape.of("reason", "typed");

  /** The reasons of a fault, without what the record's position says. */
  static String reasonOf(DataException fault) {
    return fault.faults().stream()
        .map(each -> (each.field() == null ? "" : "field " + each.field() + ": ") + each.reason())
        .map(Messages::oneLine)
        .collect(Collectors.joining("; "));
  }

  static Reject of(DataRecord stored) {
    return new Reject(
        stored.position(),
        ((Scalar) stored.value(0)).text(),
        stored.value(1) instanceof DataRecord typed ? typed : null);
  }

  /** In the form that a spool can hold. */
  DataRecord toRecord() {
    return DataRecord.of(
        SHAPE, List.of(TextValue.of(reason), typed == null ? NullValue.NULL : typed), position);
  }
}
