package crossdock.transform;

import crossdock.format.document.WholeDocument;
import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.RecordSource;
import crossdock.record.Scratch;
import crossdock.spill.RecordList;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * An operation that must see its whole input before it can give a record. It is run once for an
 * input, however often its result is read.
 */
public interface BlockingOperation extends Operation {
  @Override
  Collecting start(Scratch scratch) throws IOException;

  /** The one pass, which hands nothing on and keeps its records in {@code crossdock.spill}. */
  interface Collecting extends Pass {
    /** Works out the result, after the last record. A fault that is thrown here fails the input. */
    Result result(LateVerdicts verdicts) throws IOException;
  }

  /** Takes back records that the pass had accepted. */
  interface LateVerdicts {
    /** Makes all of some records bad, for one fault. */
    void reject(RecordList records, DataException fault) throws IOException;

    void filter(long records);
  }

  /**
   * The records that come out, which can be read any number of times.
   *
   * @param document the {@link WholeDocument#root() document} that they stand in, or null
   */
  record Result(RecordSource.Opener records, long count, @Nullable DataRecord document) {
    public static Result of(RecordList records) {
      return new Result(records::open, records.count(), null);
    }
  }
}
