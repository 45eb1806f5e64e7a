package crossdock.format.typed;

import java.util.List;

/**
 * A field as a file stores it, with one type for all records.
 *
 * @param precision the digits of a decimal; for a time or timestamp, those after its seconds
 * @param fields the fields of a record, or the one item of a list
 */
public record TypedColumn(
    String name,
    Storage type,
    boolean nullable,
    int precision,
    int scale,
    List<TypedColumn> fields) {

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

  public TypedColumn {
    fields = List.copyOf(fields);
  }

  public TypedColumn item() {
    return fields.get(0);
  }

  /** Whether a time or timestamp counts nanoseconds rather than microseconds. */
  public boolean inNanos() {
    return precision == TimeUnits.NANOS.digits();
  }
}
