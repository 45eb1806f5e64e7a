package crossdock.format.table;

import crossdock.format.Rewindable;
import crossdock.format.Writing;
import crossdock.record.DataRecord;
import crossdock.record.RecordSource;
import crossdock.record.RecordWriter;
import crossdock.record.Shape;
import java.io.IOException;

/**
 * Writes a table without a first pass to find its columns. It takes those of the first records, and
 * starts the output again if a later record has another.
 */
public final class OnePassWriter implements RecordWriter {
  private static final int RECORDS_TO_GUESS_FROM = 1000;

  private final RecordSource records;
  private final Rewindable out;
  private final ColumnSurvey survey;
  private final Starter starter;
  private RecordWriter writer;

  /** Starts a format's own writer, which must report nothing before it is finished. */
  @FunctionalInterface
  public interface Starter {
    RecordWriter start(FlatTable table) throws IOException;
  }

  private OnePassWriter(
      RecordSource records, Rewindable out, ColumnSurvey survey, Starter starter, Shape guess)
      throws IOException {
    this.records = records;
    this.out = out;
    this.survey = survey;
    this.starter = starter;
    this.writer = starter.start(new FlatTable(guess, false));
  }

  /** Gives the format's own writer where the columns are declared, or a guess cannot be undone. */
  public static RecordWriter open(Writing writing, Starter starter) throws IOException {
    RecordSource records = writing.records();
    if (FlatTable.declared(records) == null && writing.out() instanceof Rewindable out) {
      ColumnSurvey survey = new ColumnSurvey(writing.limits());
      records.first(RECORDS_TO_GUESS_FROM).forEach(survey::add);
      Shape guess = survey.columns();
      if (guess.size() > 0) {
        return new OnePassWriter(records, out, survey, starter, guess);
      }
    }
    return starter.start(FlatTable.of(records, writing.limits()));
  }

  @Override
  public void write(DataRecord record) throws IOException {
    survey.add(record);
    if (!survey.isOutdated()) {
      writer.write(record);
    }
  }

  @Override
  public void finish() throws IOException {
    if (survey.isOutdated()) {
      writer.close();
      out.rewind();
      writer = starter.start(new FlatTable(survey.columns(), false));
      records.forEach(writer::write);
    }
    writer.finish();
  }

  @Override
  public void close() throws IOException {
    writer.close();
  }
}
