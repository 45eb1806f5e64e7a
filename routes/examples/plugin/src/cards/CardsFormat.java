package cards;

import crossdock.format.Declaration;
import crossdock.format.Likeness;
import crossdock.format.Option;
import crossdock.format.ReadableFormat;
import crossdock.format.Reading;
import crossdock.format.Sample;
import crossdock.format.WritableFormat;
import crossdock.format.Writing;
import crossdock.format.text.TextInput;
import crossdock.format.text.TextOutput;
import crossdock.record.Kind;
import crossdock.record.Outline;
import crossdock.record.RecordSource;
import crossdock.record.RecordWriter;
import java.io.IOException;
import java.util.List;
import java.util.Set;

/** Each record is a line {@code [card]}, and then a line {@code name=value} for each field. */
public final class CardsFormat implements ReadableFormat, WritableFormat {
  static final String START = "[card]";

  @Override
  public Declaration declaration() {
    return new Declaration(
        "cards",
        "Cards of name=value lines",
        List.of("cards"),
        List.of("text/x-cards"),
        Set.of(Kind.TEXT),
        Set.of(Declaration.Trait.TEXT));
  }

  @Override
  public List<Option<?>> readOptions() {
    return List.of(TextInput.CHARSET);
  }

  @Override
  public List<Option<?>> writeOptions() {
    return List.of(TextOutput.CHARSET, TextOutput.BOM);
  }

  @Override
  public Likeness recognise(Sample sample) {
    return sample.text().startsWith(START) ? Likeness.CERTAIN : Likeness.POSSIBLE;
  }

  @Override
  public RecordSource read(Reading reading) throws IOException {
    TextInput text = TextInput.of(reading);
    return RecordSource.of(Outline.UNDECLARED, () -> new CardReader(text, reading.limits()));
  }

  @Override
  public RecordWriter write(Writing writing) throws IOException {
    return new CardWriter(writing);
  }
}
