package crossdock.feed;

import static java.nio.charset.StandardCharsets.UTF_8;

import crossdock.record.DataRecord;
import crossdock.record.IntegerValue;
import crossdock.record.ListValue;
import crossdock.record.Outline;
import crossdock.record.RecordSource;
import crossdock.record.Scalar;
import crossdock.record.Scratch;
import crossdock.record.Shape;
import crossdock.record.TextValue;
import crossdock.record.Value;
import crossdock.spill.RecordSorter;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A snapshot as it is sorted and stored: for each row an entry with its key and its number in the
 * input, in the order of the keys' bytes.
 */
final class Snapshots {

  private static final Shape ENTRY = Shape.of("key", "number", "row");

  private Snapshots() {}

  /** Sorts rows that all have a key. */
  static RecordSource sorted(RecordSource rows, RecordKey key, Scratch scratch) throws IOException {
    RecordSorter sorter = new RecordSorter(scratch);
    rows.forEach(
        row -> {
          DataRecord entry = entry(key.textOf(row), sorter.count(), row);
          sorter.add(keyOf(entry), entry);
        });
    return sorter.sorted(Outline.UNDECLARED);
  }

  /** Entries that have yet to get their keys and their order. */
  static RecordSource unkeyed(RecordSource rows) {
    return rows.map(Outline.UNDECLARED, () -> row -> entry("", 0, row));
  }

  static RecordSource rows(RecordSource entries) {
    return entries.map(Outline.UNDECLARED, () -> Snapshots::rowOf);
  }

  private static DataRecord entry(String key, long number, DataRecord row) {
    return DataRecord.of(
        ENTRY,
        List.of(
            TextValue.of(key), IntegerValue.of(number), row.withOrigins(List.of()).withType(null)));
  }

  static byte[] keyOf(DataRecord entry) {
    return ((Scalar) entry.value(0)).text().getBytes(UTF_8);
  }

  static long numberOf(DataRecord entry) {
    return Long.parseLong(((Scalar) entry.value(1)).text());
  }

  static DataRecord rowOf(DataRecord entry) {
    return (DataRecord) entry.value(2);
  }

  /** Whether two values are spelled alike, whatever the order of their fields. */
  static boolean areSame(Value one, @Nullable Value other) {
    if (one instanceof Scalar a && other instanceof Scalar b) {
      return a.equals(b) || a.text().equals(b.text());
    }
    if (one instanceof ListValue a && other instanceof ListValue b) {
      return a.items().size() == b.items().size()
          && IntStream.range(0, a.items().size())
              .allMatch(i -> areSame(a.items().get(i), b.items().get(i)));
    }
    if (one instanceof DataRecord a && other instanceof DataRecord b) {
      boolean same = a.size() == b.size();
      for (int i = 0; same && i < a.size(); i++) {
        same = areSame(a.value(i), b.value(a.name(i)));
      }
      return same;
    }
    return one.equals(other);
  }
}
