package crossdock.record;

import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A stream of records that can be read any number of times, with the same records each time. */
public interface RecordSource {
  Outline outline();

  /** Starts a pass from the first record. Passes may run at the same time. */
  RecordReader open() throws IOException;

  /** Starts a pass; see {@link RecordSource#open()}. */
  @FunctionalInterface
  interface Opener {
    RecordReader open() throws IOException;
  }

  /** Takes the records of a pass. */
  @FunctionalInterface
  interface Visitor {
    void visit(DataRecord record) throws IOException;
  }

  static RecordSource of(Outline outline, Opener opener) {
    return new RecordSource() {
      @Override
      public Outline outline() {
        return outline;
      }

      @Override
      public RecordReader open() throws IOException {
        return opener.open();
      }
    };
  }

  static RecordSource of(Outline outline, List<DataRecord> records) {
    return of(
        outline,
        () -> {
          Iterator<DataRecord> rest = records.iterator();
          return () -> rest.hasNext() ? rest.next() : null;
        });
  }

  /** This stream with each record changed. Each pass gets its own {@code change}. */
  default RecordSource map(Outline newOutline, Supplier<UnaryOperator<DataRecord>> change) {
    return of(
        newOutline,
        () -> {
          UnaryOperator<DataRecord> changeOfPass = change.get();
          return new ForwardingReader(open()) {
            @Override
            public @Nullable DataRecord next() throws IOException {
              DataRecord record = upstream().next();
              return record == null ? null : changeOfPass.apply(record);
            }
          };
        });
  }

  /** The start of this stream. */
  default RecordSource first(long most) {
    return of(
        outline(),
        () ->
            new ForwardingReader(open()) {
              private long given;

              @Override
              public @Nullable DataRecord next() throws IOException {
                return given++ < most ? upstream().next() : null;
              }
            });
  }

  /**
   * Makes one whole pass, and returns the number of records. A fault that the visitor finds is
   * given the record's number and position.
   */
  default long forEach(Visitor visitor) throws IOException {
    long count = 0;
    try (RecordReader reader = open()) {
      for (DataRecord record = reader.next(); record != null; record = reader.next()) {
        count++;
        try {
          visitor.visit(record);
        } catch (DataException e) {
          throw e.inRecord(count).at(record.position());
        }
      }
    }
    return count;
  }
}
