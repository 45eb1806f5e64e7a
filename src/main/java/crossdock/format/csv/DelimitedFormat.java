package crossdock.format.csv;

import crossdock.format.ByteSource;
import crossdock.format.Declaration;
import crossdock.format.Likeness;
import crossdock.format.Option;
import crossdock.format.Options;
import crossdock.format.ReadableFormat;
import crossdock.format.Reading;
import crossdock.format.Sample;
import crossdock.format.WritableFormat;
import crossdock.format.Writing;
import crossdock.format.table.Nesting;
import crossdock.format.text.TextInput;
import crossdock.record.Kind;
import crossdock.record.Outline;
import crossdock.record.RecordSource;
import crossdock.record.RecordWriter;
import crossdock.record.Shape;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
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
    String first = sample.text().lines().findFirst().orElse("");
    return first.contains(usual.text()) && !first.matches("\\s*[\\[{<].*")
        ? Likeness.LIKELY
        : Likeness.POSSIBLE;
  }

  @Override
  public RecordSource read(Reading reading) throws IOException {
    ByteSource text = TextInput.of(reading).utf8();
    Options options = reading.options();
    Dialect dialect =
        new Dialect(
            options.given(CsvOptions.DELIMITER).orElse(usual),
            options.given(CsvOptions.QUOTE).orElse(Dialect.Quote.DOUBLE),
            options.given(CsvOptions.ESCAPE).orElse(Dialect.Escape.DOUBLED),
            options.given(CsvOptions.TRIM).orElse(Dialect.Trim.NONE));
    int skip = options.given(CsvOptions.SKIP).orElse(0);
    List<String> first = new ArrayList<>();
    try (Rows rows =
        new Rows(text, new Layout(dialect, skip, null, 0, false), options, reading.limits())) {
      if (rows.next()) {
        if (rows.row().fault() != null) {
          throw CsvReader.quoteFault(rows.row(), reading.limits());
        }
        for (int i = 0; i < rows.row().size(); i++) {
          first.add(rows.row().cell(i));
        }
      }
    }
    boolean header = options.given(CsvOptions.HEADER).orElse(true);
    Layout layout = new Layout(dialect, skip, header ? first : null, first.size(), false);
    Shape columns = layout.columns();
    RecordSource rows =
        RecordSource.of(
            Outline.table(columns), () -> new CsvReader(text, layout, columns, reading));
    return Nesting.ifAsked(rows, reading);
  }

  @Override
  public RecordWriter write(Writing writing) throws IOException {
    return new CsvWriter(writing, usual);
  }
}
