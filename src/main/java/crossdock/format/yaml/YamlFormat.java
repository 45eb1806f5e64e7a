package crossdock.format.yaml;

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
import java.util.regex.Pattern;

/** YAML: a list of records, a stream of documents, or records further inside. */
@AutoService(Format.class)
public final class YamlFormat implements ReadableFormat, WritableFormat, WholeDocument {
  private static final Declaration DECLARATION =
      new Declaration(
          "yaml",
          "YAML: a list, a stream of documents, or records at a path",
          List.of("yaml", "yml"),
          List.of("application/yaml", "application/x-yaml", "text/yaml", "text/x-yaml"),
          Set.of(
              Kind.NULL,
              Kind.BOOLEAN,
              Kind.INTEGER,
              Kind.DECIMAL,
              Kind.TEXT,
              Kind.BYTES,
              Kind.LIST,
              Kind.RECORD),
          Set.of(Declaration.Trait.TEXT));

  private static final Option<Boolean> DOCUMENTS =
      Option.flag("documents", "Writes each record as a document, rather than one list.")
          .orElse("false");

  private static final Pattern START = Pattern.compile("---(?:\\s|$)|%YAML |%TAG ");

  /** What an unindented line starts with: an item, a key, or the mark between documents. */
  private static final Pattern OUTERMOST =
      Pattern.compile(
          "(?:[-?:]|---|\\.\\.\\.|(?:\"[^\"]*+\"|'[^']*+'|[^\\s\\[{<\"'][^,;\\t]*?):)(?:\\s|$)");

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
    return List.of(DOCUMENTS);
  }

  @Override
  public Likeness recognise(Sample sample) {
    String text = sample.text();
    if (sample.binaryKind().isPresent()) {
      return Likeness.NONE;
    }
    int lastLineEnd = text.lastIndexOf('\n');
    List<String> lines =
        (sample.whole() || lastLineEnd < 0 ? text : text.substring(0, lastLineEnd))
            .lines()
            .filter(line -> !line.isBlank() && !line.stripLeading().startsWith("#"))
            .limit(100)
            .toList();
    boolean likely =
        !lines.isEmpty()
            && (START.matcher(lines.get(0)).lookingAt()
                || (OUTERMOST.matcher(lines.get(0).stripLeading()).lookingAt()
                    && lines.stream()
                        .allMatch(
                            line -> line.startsWith(" ") || OUTERMOST.matcher(line).lookingAt())));
    return likely ? Likeness.LIKELY : Likeness.POSSIBLE;
  }

  @Override
  public RecordSource read(Reading reading) throws IOException {
    TextInput text = TextInput.of(reading);
    return DocumentRecords.read(() -> new YamlTokens(text.openReader(), reading), reading);
  }

  @Override
  public RecordWriter write(Writing writing) {
    return new YamlWriter(writing, writing.options().get(DOCUMENTS));
  }

  @Override
  public void writeDocument(DataRecord root, Writing writing) throws IOException {
    new YamlWriter(writing, true).writeDocument(root);
  }
}
