package crossdock.format.json;

import com.google.auto.service.AutoService;
import crossdock.format.Declaration;
import crossdock.format.Format;
import crossdock.format.Likeness;
import crossdock.format.Option;
import crossdock.format.ReadableFormat;
import crossdock.format.Reading;
import crossdock.format.Sample;
import crossdock.format.WritableFormat;
import crossdock.format.Writing;
import crossdock.format.document.DocumentRecords;
import crossdock.format.text.TextInput;
import crossdock.record.RecordSource;
import crossdock.record.RecordWriter;
import java.io.IOException;
import java.util.List;
import java.util.Set;

/** JSON Lines: one record a line. */
@AutoService(Format.class)
public final class JsonLinesFormat implements ReadableFormat, WritableFormat {
  private static final Declaration DECLARATION =
      new Declaration(
          "jsonl",
          "JSON Lines: one record a line",
          List.of("jsonl", "ndjson"),
          List.of("application/x-ndjson", "application/jsonl", "application/x-jsonlines"),
          JsonFormat.KEEPS,
          Set.of(Declaration.Trait.TEXT));

  @Override
  public Declaration declaration() {
    return DECLARATION;
  }

  @Override
  public List<Option<?>> readOptions() {
    return List.of(DocumentRecords.HEADER, TextInput.CHARSET);
  }

  @Override
  public List<Option<?>> writeOptions() {
    return List.of();
  }

  /** One line is JSON as surely as it is JSON Lines, so a name or media type decides. */
  @Override
  public Likeness recognise(Sample sample) {
    return switch (JsonRecognition.of(sample)) {
      case LINES, ONE_LINE -> Likeness.CERTAIN;
      case BROKEN_LINES -> Likeness.LIKELY;
      case DOCUMENTS, ONE_BATCH, BROKEN, UNTELLING -> Likeness.POSSIBLE;
      case OTHER -> Likeness.NONE;
    };
  }

  @Override
  public RecordSource read(Reading reading) throws IOException {
    TextInput text = TextInput.of(reading);
    JsonSyntax syntax = new JsonSyntax(reading.limits());
    return DocumentRecords.read(
        () -> new JsonLineTokens(text.utf8(), syntax, new LineParser(reading.limits())), reading);
  }

  @Override
  public RecordWriter write(Writing writing) throws IOException {
    return new JsonWriter(writing, JsonLayout.LINES);
  }
}
