package crossdock.transform.expression;

import crossdock.record.BooleanValue;
import crossdock.record.DataException;
import crossdock.record.ListValue;
import crossdock.record.Position;
import crossdock.record.Rank;
import crossdock.record.Value;
import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Remembers the rows of values that outlive the visit of their row, as the result of {@code MAX}
 * does. A fault in such a value then names that row, and not the one in hand.
 */
final class ValuePositions {
  /** Past this the earlier values are forgotten, so that memory does not grow with a group. */
  private static final int MOST = 10_000;

  private @Nullable IdentityHashMap<Value, Position> kept;
  private Position inHand = Position.UNKNOWN;

  /** Moves on to a row, and returns the one that was in hand. */
  Position enter(Position row) {
    Position before = inHand;
    inHand = row;
    return before;
  }

  /** The row of a value that has just been worked out. */
  Position of(Value value) {
    return kept == null ? inHand : kept.getOrDefault(value, inHand);
  }

  /** Notes the row of a value, or of the items of a list, and returns the value. */
  Value keep(Value value, Position row) {
    // Empty values and booleans are shared by all rows.
    if (row.equals(Position.UNKNOWN) || Rank.isEmpty(value) || value instanceof BooleanValue) {
      return value;
    }
    if (value instanceof ListValue list) {
      list.items().forEach(inner -> keep(inner, row));
    } else {
      kept = kept == null || kept.size() == MOST ? new IdentityHashMap<>() : kept;
      kept.putIfAbsent(value, row);
    }
    return value;
  }

  /** Gives a part of a value the row of the whole, if that was kept, and returns the part. */
  Value keepPart(Value whole, Value part) {
    Position row = kept == null ? null : kept.get(whole);
    return row == null ? part : keep(part, row);
  }

  void forget() {
    kept = null;
  }

  /** The fault, at the row of its value if that was kept. */
  DataException placed(DataException fault) {
    Position row = kept == null ? null : kept.get(fault.subject());
    return row == null ? fault : fault.at(row);
  }
}
