package crossdock.format.parquet;

import crossdock.record.TextValue;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Finds the columns that hold durations. Parquet has no such type, so Arrow's writers store plain
 * integers and keep the unit in their own schema, a FlatBuffers message in the file's metadata.
 */
final class ArrowDurations {
  static final String KEY = "ARROW:schema";

  private static final int MESSAGE_HEADER = 2;
  private static final int SCHEMA_FIELDS = 1;
  private static final int FIELD_TYPE_TAG = 2;
  private static final int FIELD_TYPE = 3;
  private static final int FIELD_CHILDREN = 5;
  private static final int DURATION_TAG = 18;
  private static final int MOST_DEPTH = 500;
  private static final List<ChronoUnit> UNITS =
      List.of(ChronoUnit.SECONDS, ChronoUnit.MILLIS, ChronoUnit.MICROS, ChronoUnit.NANOS);

  private final ByteBuffer message;
  private final Map<Integer, ChronoUnit> units = new HashMap<>();
  private int columns;
  private int fields;

  private ArrowDurations(byte[] message) {
    this.message = ByteBuffer.wrap(message).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** The unit of each such column, by its number. None if the schema is not that of the columns. */
  static Map<Integer, ChronoUnit> of(@Nullable String encoded, int columns) {
    if (encoded == null) {
      return Map.of();
    }
    try {
      ArrowDurations found = new ArrowDurations(Base64.getDecoder().decode(encoded));
      // The length of the message comes first, and in newer files a mark of four bytes before that.
      int root = found.follow(found.message.getInt(0) == -1 ? 8 : 4);
      int schema = found.follow(found.slot(root, MESSAGE_HEADER));
      found.visitAll(found.slot(schema, SCHEMA_FIELDS), 0);
      return found.columns == columns ? found.units : Map.of();
    } catch (IllegalArgumentException | IndexOutOfBoundsException damaged) {
      return Map.of();
    }
  }

  /** A duration as ISO 8601 text, such as {@code PT1M30S}. */
  static TextValue text(long amount, ChronoUnit unit) {
    Duration duration = Duration.of(amount, unit);
    boolean negatable = amount < 0 && amount != Long.MIN_VALUE;
    return TextValue.of(negatable ? "-" + duration.negated() : duration.toString());
  }

  /** Visits a list of fields, and gives their number. */
  private int visitAll(int slot, int depth) {
    int list = slot == 0 ? 0 : follow(slot);
    int count = slot == 0 ? 0 : message.getInt(list);
    for (int i = 1; i <= count; i++) {
      if (depth > MOST_DEPTH || ++fields > message.limit()) {
        throw new IllegalArgumentException("fields that hold each other");
      }
      visit(follow(list + i * Integer.BYTES), depth);
    }
    return count;
  }

  private void visit(int field, int depth) {
    if (visitAll(slot(field, FIELD_CHILDREN), depth + 1) > 0) {
      return;
    }
    int tag = slot(field, FIELD_TYPE_TAG);
    if (tag != 0 && message.get(tag) == DURATION_TAG) {
      int unit = slot(follow(slot(field, FIELD_TYPE)), 0);
      units.put(columns, unit == 0 ? ChronoUnit.MILLIS : UNITS.get(message.getShort(unit)));
    }
    columns++;
  }

  /** Where a table keeps a member, or 0 if it has the default. */
  private int slot(int table, int member) {
    int layout = table - message.getInt(table);
    int entry = 2 * (member + 2);
    int offset = entry < message.getChar(layout) ? message.getChar(layout + entry) : 0;
    return offset == 0 ? 0 : table + offset;
  }

  private int follow(int reference) {
    return reference + message.getInt(reference);
  }
}
