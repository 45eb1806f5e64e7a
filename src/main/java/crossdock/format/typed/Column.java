package crossdock.format.typed;

import java.util.List;

/**
 * A field as a file stores it, with one type for all records.
 *
 * @param precision the digits of a decimal; for a time or timestamp, those after its seconds
 * @param fields the fields of a record, or the one item of a list
 */
public record Column(
    String name, Storage type, boolean nullable, int precision, int scale, List<Column> fields) {

  /** The types that every typed format has. */
  public enum Storage {
    BOOLEAN,
    LONG,
    DECIMAL,
    DOUBLE,
    TEXT,
    BYTES,
    DATE,
    TIME,
    TIMESTAMP,
    INSTANT,
    LIST,
    RECORD
  }

  public Column {
    fields = List.copyOf(fields);
  }

  public Column item() {
    return fields.get(0);
  }

  /** Whether a time or timestamp counts nanoseconds rather than microseconds. */
  public boolean inNanos() {
    return precision == Ticks.NANOS.digits();
  }
}
