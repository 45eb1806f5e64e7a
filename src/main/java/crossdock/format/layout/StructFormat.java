package crossdock.format.layout;

import com.google.auto.service.AutoService;
import crossdock.format.Declaration;
import crossdock.format.Format;
import crossdock.format.Likeness;
import crossdock.format.NonClosingStream;
import crossdock.format.Option;
import crossdock.format.ReadableFormat;
import crossdock.format.Reading;
import crossdock.format.Sample;
import crossdock.format.WritableFormat;
import crossdock.format.Writing;
import crossdock.format.text.TextOutput;
import crossdock.record.Kind;
import crossdock.record.RecordSource;
import crossdock.record.RecordWriter;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Set;

/** Binary records, laid out by a schema. */
@AutoService(Format.class)
public final class StructFormat implements ReadableFormat, WritableFormat {
  private static final Option<Charset> CHARSET = TextOutput.charset("The encoding of text fields.");

  private static final Declaration DECLARATION =
      new Declaration(
          "struct",
          "Binary records, laid out by a schema",
          List.of("bin", "struct"),
          List.of("application/octet-stream"),
          Set.of(Kind.TEXT, Kind.BOOLEAN, Kind.INTEGER, Kind.DECIMAL, Kind.FLOAT, Kind.BYTES),
          Set.of(Declaration.Trait.RECORD_TYPES, Declaration.Trait.LAID_OUT));

  @Override
  public Declaration declaration() {
    return DECLARATION;
  }

  @Override
  public List<Option<?>> readOptions() {
    return List.of(CHARSET);
  }

  @Override
  public List<Option<?>> writeOptions() {
    return List.of(CHARSET);
  }

  @Override
  public Likeness recognise(Sample sample) {
    return Likeness.POSSIBLE;
  }

  @Override
  public RecordSource read(Reading reading) {
    Alphabet alphabet = new Alphabet(reading.options().get(CHARSET), Alphabet.Unit.BYTES);
    FileLayout layout =
        new FileLayout(reading.schema(), Medium.forReading(alphabet, true), reading.limits());
    return LayoutReader.source(layout, () -> new PackedRows(reading.input().bytes(), layout, 0));
  }

  @Override
  public RecordWriter write(Writing writing) throws IOException {
    Alphabet alphabet = new Alphabet(writing.options().get(CHARSET), Alphabet.Unit.BYTES);
    Medium medium = new Medium(alphabet, true, TextOutput.of(writing, false)::check);
    return new LayoutWriter(
        new FileLayout(writing.schema(), medium, writing.limits()),
        writing.records(),
        new NonClosingStream(writing.out()),
        "");
  }
}
