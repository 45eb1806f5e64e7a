package crossdock.format.csv;

import crossdock.format.Declaration;
import crossdock.format.FailedDownloads;
import crossdock.format.Likeness;
import crossdock.format.Option;
import crossdock.format.ReadableFormat;
import crossdock.format.Reading;
import crossdock.format.Sample;
import crossdock.format.Types;
import crossdock.format.WritableFormat;
import crossdock.format.Writing;
import crossdock.format.document.JsonUnderText;
import crossdock.format.table.Nesting;
import crossdock.format.table.OnePassWriter;
import crossdock.record.DataException;
import crossdock.record.Kind;
import crossdock.record.Position;
import crossdock.record.RecordSource;
import crossdock.record.RecordWriter;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** A table of delimited text. The formats differ in their name and their usual delimiter. */
abstract class DelimitedFormat implements ReadableFormat, WritableFormat {
  private final Declaration declaration;
  private final Delimiter usual;

  DelimitedFormat(Delimiter usual, String summary, List<String> extensions, List<String> types) {
    this.usual = usual;
    this.declaration =
        new Declaration(
            extensions.get(0),
            summary,
            extensions,
            types,
            Set.of(Kind.TEXT),
            Set.of(Declaration.Trait.TEXT));
  }

  @Override
  public Declaration declaration() {
    return declaration;
  }

  @Override
  public List<Option<?>> readOptions() {
    return CsvOptions.forReading();
  }

  @Override
  public List<Option<?>> writeOptions() {
    return CsvOptions.forWriting(usual);
  }

  @Override
  public Likeness recognise(Sample sample) {
    return CsvRecognition.of(sample, usual);
  }

  @Override
  public RecordSource read(Reading reading) throws IOException {
    Sample sample = Sample.of(reading.input());
    if (reading.options().given(CsvOptions.DELIMITER).isEmpty()) {
      Optional<DataException> refusal = FailedDownloads.of(sample.text(), sample.whole());
      if (refusal.isPresent()) {
        throw refusal.get();
      }
      int above = JsonUnderText.linesAbove(sample.text());
      if (above > 0) {
        throw new DataException("JSON follows this text, from line " + (above + 1))
            .at(Position.line(1))
            .advise(
                "use --from jsonl --in skip="
                    + above
                    + " for JSON Lines, or name a delimiter if it is a table");
      }
    }
    RecordSource rows = CsvTables.records(reading, usual, sample.text());
    return Nesting.ifAsked(Types.ifAsked(rows, reading), reading);
  }

  @Override
  public RecordWriter write(Writing writing) throws IOException {
    return OnePassWriter.open(writing, table -> new CsvWriter(writing, usual, table));
  }
}
