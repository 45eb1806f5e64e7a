package crossdock.convert;

import crossdock.record.Outline;
import crossdock.record.RecordReader;
import crossdock.record.RecordSource;
import crossdock.transform.Reshaping;
import java.io.IOException;
import java.util.Optional;

/**
 * Records that a map has shaped, at that step or after it. They are written as the receiver's own:
 * XML gets no markers.
 */
interface MappedRecords extends RecordSource {
  /** What the last map before these records gave; empty if there was none. */
  Optional<Reshaping.Output> mapOutput();

  static Optional<Reshaping.Output> outputOf(RecordSource records) {
    return records instanceof MappedRecords mapped ? mapped.mapOutput() : Optional.empty();
  }

  /** Other records, that are known to come from the same map as some. */
  static RecordSource like(RecordSource model, RecordSource records) {
    return new MappedRecords() {
      @Override
      public Optional<Reshaping.Output> mapOutput() {
        return outputOf(model);
      }

      @Override
      public Outline outline() {
        return records.outline();
      }

      @Override
      public RecordReader open() throws IOException {
        return records.open();
      }
    };
  }
}
