package crossdock.console.view;

import java.util.List;

/** A few records as text, with the number of their columns that are left out. */
public record RecordTable(List<String> columns, List<Row> rows, int furtherColumns) {
  public static final RecordTable EMPTY = new RecordTable(List.of(), List.of(), 0);

  /** A record, and its place in its input; empty if it has none. */
  public record Row(String place, List<String> cells) {
    /** Whether this is the row of a fault's place, which may name one cell of it. */
    public boolean isAt(String fault) {
      return !place.isEmpty() && place.equals(fault.replaceFirst("cell [A-Z]+(?=\\d+$)", "row "));
    }
  }
}
