package crossdock.format.xml;

import com.google.auto.service.AutoService;
import crossdock.format.Declaration;
import crossdock.format.Format;
import crossdock.format.Likeness;
import crossdock.format.Option;
import crossdock.format.ReadableFormat;
import crossdock.format.Reading;
import crossdock.format.Sample;
import crossdock.format.Types;
import crossdock.format.WritableFormat;
import crossdock.format.Writing;
import crossdock.format.document.CarriedValues;
import crossdock.format.document.WholeDocument;
import crossdock.format.sheet.XmlWorkbooks;
import crossdock.format.text.TextInput;
import crossdock.record.DataRecord;
import crossdock.record.Kind;
import crossdock.record.RecordSource;
import crossdock.record.RecordWriter;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** XML: one element a record, named for the record's type. */
@AutoService(Format.class)
public final class XmlFormat implements ReadableFormat, WritableFormat, WholeDocument {
  private static final Declaration DECLARATION =
      new Declaration(
          "xml",
          "XML: the children of the root, or the elements at a path",
          List.of("xml", "rss", "atom", "rdf"),
          List.of("application/xml", "text/xml"),
          Set.of(Kind.NULL, Kind.TEXT, Kind.LIST, Kind.RECORD),
          Set.of(Declaration.Trait.TEXT, Declaration.Trait.RECORD_TYPES));

  private static final Pattern DECLARED = Pattern.compile("<\\?xml\\s");
  private static final Pattern ELEMENT =
      Pattern.compile("<(?:!--|!DOCTYPE\\s|\\?\\w|[\\p{L}_][^\\s<>/,;|]*+(?:\\s|/?>))");
  private static final Pattern ASIDE = Pattern.compile("(?s)\\s*+(?:<\\?.*?\\?>|<!--.*?-->)");
  private static final Pattern PAGE =
      Pattern.compile("\\s*+<(?:!DOCTYPE\\s+html|html)[\\s>]", Pattern.CASE_INSENSITIVE);

  @Override
  public Declaration declaration() {
    return DECLARATION;
  }

  @Override
  public List<Option<?>> readOptions() {
    return List.of(
        XmlPath.OPTION, CarriedValues.OPTION, InlineSchemas.KEEP, TextInput.CHARSET, Types.OPTION);
  }

  @Override
  public List<Option<?>> writeOptions() {
    return XmlStyle.OPTIONS;
  }

  @Override
  public Likeness recognise(Sample sample) {
    String text = sample.text().strip();
    if (text.isEmpty()) {
      return sample.binaryKind().isPresent() ? Likeness.NONE : Likeness.POSSIBLE;
    }
    String root = fromRoot(text);
    if (!ELEMENT.matcher(text).lookingAt() || PAGE.matcher(root).lookingAt()) {
      return Likeness.NONE;
    }
    if (SoapFormat.isEnvelope(root)
        || XmlWorkbooks.isExcel2003(root)
        || XmlWorkbooks.isOpenDocument(root)) {
      return Likeness.POSSIBLE;
    }
    return DECLARED.matcher(text).lookingAt() ? Likeness.CERTAIN : Likeness.LIKELY;
  }

  /** The text without the declaration, comments and space before its root. */
  static String fromRoot(String text) {
    Matcher aside = ASIDE.matcher(text);
    while (aside.lookingAt()) {
      aside.region(aside.end(), text.length());
    }
    return text.substring(aside.regionStart()).stripLeading();
  }

  @Override
  public RecordSource read(Reading reading) throws IOException {
    return Types.ifAsked(
        XmlRecords.read(
            XmlInput.of(reading), reading.options().given(XmlPath.OPTION).orElse(null), reading),
        reading);
  }

  @Override
  public RecordWriter write(Writing writing) throws IOException {
    return XmlWriter.of(writing, null, null);
  }

  @Override
  public void writeDocument(DataRecord root, Writing writing) throws IOException {
    try (RecordWriter writer = XmlWriter.of(writing, null, root)) {
      writer.finish();
    }
  }
}
