package crossdock.transform;

import crossdock.record.DataException;
import crossdock.record.DataRecord;
import java.io.Closeable;
import java.io.IOException;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** One pass of a step over one input. Its caller does the counting, and keeps the rejects. */
@FunctionalInterface
public interface Pass extends Closeable {
  /**
   * Takes the next record, and hands on any number.
   *
   * @return false if the record is filtered out; true if it goes on, now or as part of a later one
   * @throws DataException before handing anything on, to reject the record
   */
  boolean accept(DataRecord record, Consumer<DataRecord> out) throws IOException;

  /** Hands on whatever was held back, after the last record. A fault here fails the input. */
  default void finish(Consumer<DataRecord> out) throws IOException {}

  @Override
  default void close() throws IOException {}

  /** A pass that makes one record of each. */
  static Pass mapping(UnaryOperator<DataRecord> change) {
    return (record, out) -> {
      out.accept(change.apply(record));
      return true;
    };
  }

  /** A pass that hands on the records that meet a test. */
  static Pass keeping(Predicate<DataRecord> test) {
    return (record, out) -> {
      boolean kept = test.test(record);
      if (kept) {
        out.accept(record);
      }
      return kept;
    };
  }
}
