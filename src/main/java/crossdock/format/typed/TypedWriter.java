package crossdock.format.typed;

import crossdock.format.Rewindable;
import crossdock.format.Writing;
import crossdock.format.document.RecordGauge;
import crossdock.record.DataRecord;
import crossdock.record.RecordReader;
import crossdock.record.RecordSource;
import crossdock.record.RecordWriter;
import crossdock.record.Shape;
import java.io.IOException;
import java.util.List;

/**
 * Writes a {@link TypedTable} without a first pass, where the records start as a table of text. It
 * starts the output again if a later record is anything else.
 */
public final class TypedWriter implements RecordWriter {
  private final Writing writing;
  private final Rewindable out;
  private final TypedTable.Abilities target;
  private final Starter starter;
  private final RecordGauge gauge;
  private Shape fields;
  private RecordWriter writer;
  private boolean outdated;

  /** Starts a format's own writer, which must report nothing before it is finished. */
  @FunctionalInterface
  public interface Starter {
    RecordWriter start(TypedTable table) throws IOException;
  }

  private TypedWriter(
      Writing writing,
      Rewindable out,
      TypedTable.Abilities target,
      Starter starter,
      DataRecord first)
      throws IOException {
    this.writing = writing;
    this.out = out;
    this.target = target;
    this.starter = starter;
    this.gauge = new RecordGauge(writing.limits());
    this.fields = first.shape();
    RecordSource start = RecordSource.of(writing.records().outline(), List.of(first));
    this.writer = starter.start(TypedTable.of(start, writing, target));
  }

  /** Gives the format's own writer, after a pass over all the records, where a guess is unwise. */
  public static RecordWriter open(Writing writing, TypedTable.Abilities target, Starter starter)
      throws IOException {
    RecordSource records = writing.records();
    Shape fields = records.outline().fields();
    if (fields != null && writing.out() instanceof Rewindable out) {
      DataRecord first;
      try (RecordReader reader = records.open()) {
        first = reader.next();
      }
      if (first != null && isText(first, fields)) {
        return new TypedWriter(writing, out, target, starter, first);
      }
    }
    return starter.start(TypedTable.of(records, writing, target));
  }

  private static boolean isText(DataRecord record, Shape fields) {
    return record.holdsOnlyText() && record.shape().equals(fields);
  }

  @Override
  public void write(DataRecord record) throws IOException {
    outdated |= !isText(record, fields);
    if (!outdated) {
      // The records' own shape is quicker to compare than an equal one.
      fields = record.shape();
      gauge.checkWritable(record);
      writer.write(record);
    }
  }

  @Override
  public void finish() throws IOException {
    if (outdated) {
      writer.close();
      out.rewind();
      writer = starter.start(TypedTable.of(writing.records(), writing, target));
      writing.records().forEach(writer::write);
    }
    writer.finish();
  }

  @Override
  public void close() throws IOException {
    writer.close();
  }
}
