package crossdock.console;

import crossdock.console.view.RecordTable;
import crossdock.console.view.Words;
import crossdock.convert.Converter;
import crossdock.convert.Job;
import crossdock.convert.ReadRequest;
import crossdock.convert.TypeField;
import crossdock.format.Input;
import crossdock.format.Limits;
import crossdock.format.table.FlatTable;
import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.Outline;
import crossdock.record.RecordReader;
import crossdock.record.RecordSource;
import crossdock.record.UsageException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Makes a few records into a table. */
final class RecordTables {
  private static final int MOST_COLUMNS = 60;

  private RecordTables() {}

  /** The first wanted records of an input that is read unaided; none if it cannot be. */
  static RecordTable firstOf(
      Input input, int most, Predicate<DataRecord> wanted, Converter converter, Job job)
      throws IOException {
    try (Job aside = job.branch()) {
      RecordSource records = converter.read(input, ReadRequest.UNAIDED, aside).records();
      return table(first(records, most, wanted), converter.limits());
    } catch (DataException | UsageException unreadable) {
      return RecordTable.EMPTY;
    }
  }

  /** The first records that are wanted, of those before any fault. */
  static List<DataRecord> first(RecordSource records, int most, Predicate<DataRecord> wanted)
      throws IOException {
    List<DataRecord> first = new ArrayList<>();
    try (RecordReader reader = records.open()) {
      while (first.size() < most) {
        DataRecord record = reader.next();
        if (record == null) {
          break;
        }
        if (wanted.test(record)) {
          first.add(record);
        }
      }
    } catch (DataException fault) {
      return first;
    }
    return first;
  }

  /** The table is empty if the records make none, as when two fields would get one heading. */
  static RecordTable table(List<DataRecord> records, Limits limits) throws IOException {
    boolean mixed = records.stream().map(DataRecord::type).distinct().count() > 1;
    RecordSource source =
        TypeField.lower(RecordSource.of(new Outline(null, false, mixed), records));
    try {
      FlatTable flat = FlatTable.of(source, limits);
      List<RecordTable.Row> rows = new ArrayList<>();
      source.forEach(
          record ->
              rows.add(new RecordTable.Row(record.position().describe(), cut(flat.texts(record)))));
      int columns = flat.columns().size();
      return new RecordTable(
          cut(flat.columns().names()), rows, Math.max(0, columns - MOST_COLUMNS));
    } catch (DataException noTable) {
      return RecordTable.EMPTY;
    }
  }

  private static List<String> cut(List<String> cells) {
    return cells.stream().limit(MOST_COLUMNS).map(Words::brief).toList();
  }
}
