package crossdock.format.json;

import com.google.auto.service.AutoService;
import crossdock.format.ByteSource;
import crossdock.format.Declaration;
import crossdock.format.Format;
import crossdock.format.Likeness;
import crossdock.format.LineTally;
import crossdock.format.Omission;
import crossdock.format.Option;
import crossdock.format.ReadableFormat;
import crossdock.format.Reading;
import crossdock.format.Sample;
import crossdock.format.Spool;
import crossdock.format.WritableFormat;
import crossdock.format.Writing;
import crossdock.format.document.DocumentRecords;
import crossdock.format.document.JsonUnderText;
import crossdock.format.text.TextInput;
import crossdock.record.RecordSource;
import crossdock.record.RecordWriter;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Set;

/** JSON Lines: one record a line. */
@AutoService(Format.class)
public final class JsonLinesFormat implements ReadableFormat, WritableFormat {
  private static final Option<Integer> SKIP =
      Option.count("skip", "The number of lines above the records.").orElse("0");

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
    return List.of(DocumentRecords.HEADER, SKIP, TextInput.CHARSET);
  }

  @Override
  public List<Option<?>> writeOptions() {
    return List.of();
  }

  /** One line is JSON as surely as it is JSON Lines, so a name or media type decides. */
  @Override
  public Likeness recognise(Sample sample) {
    JsonRecognition look = JsonRecognition.of(sample);
    if ((look == JsonRecognition.OTHER || look == JsonRecognition.UNTELLING)
        && JsonUnderText.linesAbove(sample.text()) > 0) {
      return Likeness.LIKELY;
    }
    return switch (look) {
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
    int skip = reading.options().get(SKIP);
    ByteSource lines = skip == 0 ? text.utf8() : emptied(text, skip, reading);

    return DocumentRecords.read(
        () -> new JsonLineTokens(lines, syntax, new LineParser(reading.limits())), reading);
  }

  /** The text with its first lines empty, so that the others keep their numbers. */
  private static ByteSource emptied(TextInput text, int count, Reading reading) throws IOException {
    try (InputStream in = new BufferedInputStream(text.openUtf8());
        Spool spool = new Spool(reading.scratch())) {
      LineTally lines = new LineTally("line");
      for (int b; lines.count() < count && (b = in.read()) >= 0; ) {
        if (b == '\n') {
          spool.write(b);
          lines.add(lines.count() + 1);
        }
      }
      in.transferTo(spool);
      reading.findings().passOver(Omission.of("leading line", lines, ""));
      return spool.finish();
    }
  }

  @Override
  public RecordWriter write(Writing writing) throws IOException {
    return new JsonWriter(writing, JsonLayout.LINES);
  }
}
