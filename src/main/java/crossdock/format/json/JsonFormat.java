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
import crossdock.format.document.WholeDocument;
import crossdock.format.text.TextInput;
import crossdock.record.DataRecord;
import crossdock.record.Kind;
import crossdock.record.RecordSource;
import crossdock.record.RecordWriter;
import java.io.IOException;
import java.util.List;
import java.util.Set;

/** JSON: an array of records, one object, or records further inside. */
@AutoService(Format.class)
public final class JsonFormat implements ReadableFormat, WritableFormat, WholeDocument {
  static final Set<Kind> KEEPS =
      Set.of(
          Kind.NULL, Kind.BOOLEAN, Kind.INTEGER, Kind.DECIMAL, Kind.TEXT, Kind.LIST, Kind.RECORD);

  private static final Declaration DECLARATION =
      new Declaration(
          "json",
          "JSON: an array, one object, or records at a path",
          List.of("json", "geojson"),
          List.of("application/json", "text/json"),
          KEEPS,
          Set.of(Declaration.Trait.TEXT));

  private static final Option<Boolean> INDENT =
      Option.flag("indent", "Gives each field a line of its own, rather than each record.")
          .orElse("false");

  @Override
  public Declaration declaration() {
    return DECLARATION;
  }

  @Override
  public List<Option<?>> readOptions() {
    return DocumentRecords.OPTIONS;
  }

  @Override
  public List<Option<?>> writeOptions() {
    return List.of(INDENT);
  }

  @Override
  public Likeness recognise(Sample sample) {
    return switch (JsonRecognition.of(sample)) {
      case DOCUMENTS, ONE_LINE, ONE_BATCH -> Likeness.CERTAIN;
      case BROKEN -> Likeness.LIKELY;
      case LINES, BROKEN_LINES, UNTELLING -> Likeness.POSSIBLE;
      case OTHER -> Likeness.NONE;
    };
  }

  @Override
  public RecordSource read(Reading reading) throws IOException {
    TextInput text = TextInput.of(reading);
    JsonSyntax syntax = new JsonSyntax(reading.limits());
    return DocumentRecords.read(() -> new JsonTokens(text.openReader(), syntax), reading);
  }

  @Override
  public RecordWriter write(Writing writing) throws IOException {
    boolean indent = writing.options().get(INDENT);
    return new JsonWriter(writing, indent ? JsonLayout.INDENTED_ARRAY : JsonLayout.ARRAY);
  }

  @Override
  public void writeDocument(DataRecord root, Writing writing) throws IOException {
    new JsonDocumentWriter(writing, writing.options().get(INDENT)).write(root);
  }
}
