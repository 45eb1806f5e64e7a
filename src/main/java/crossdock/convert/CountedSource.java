package crossdock.convert;

import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.ForwardingReader;
import crossdock.record.Outline;
import crossdock.record.RecordReader;
import crossdock.record.RecordSource;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** An input's records, counted on its trail, with the input's name on every fault. */
final class CountedSource implements RecordSource {
  private final RecordSource records;
  private final String inputName;
  private final Trail.Entry entry;

  CountedSource(RecordSource records, String inputName, Trail.Entry entry) {
    this.records = records;
    this.inputName = inputName;
    this.entry = entry;
  }

  @Override
  public Outline outline() {
    return records.outline();
  }

  @Override
  public RecordReader open() throws IOException {
    try {
      return new Pass(records.open());
    } catch (DataException e) {
      throw e.inInput(inputName);
    }
  }

  private final class Pass extends ForwardingReader {
    private long count;

    Pass(RecordReader upstream) {
      super(upstream);
    }

    @Override
    public @Nullable DataRecord next() throws IOException {
      try {
        DataRecord record = upstream().next();
        if (record == null) {
          entry.complete(Counts.all(count));
        } else {
          count++;
        }
        return record;
      } catch (DataException e) {
        throw (e.field() == null ? e : e.inRecord(count + 1)).inInput(inputName);
      }
    }
  }
}
