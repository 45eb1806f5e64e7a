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
import crossdock.format.text.TextInput;
import crossdock.format.xml.SoapEnvelope.Version;
import crossdock.record.DataRecord;
import crossdock.record.Kind;
import crossdock.record.RecordSource;
import crossdock.record.RecordWriter;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** SOAP 1.1 and 1.2: an envelope whose body is read and written as an XML document is. */
@AutoService(Format.class)
public final class SoapFormat implements ReadableFormat, WritableFormat, WholeDocument {
  private static final Option<Version> VERSION =
      Option.of("version", "1.1, 1.2", Version::parse, "The version of SOAP.").orElse("1.2");

  private static final Declaration DECLARATION =
      new Declaration(
          "soap",
          "XML in a SOAP 1.1 or 1.2 envelope",
          List.of("xml", "soap"),
          List.of("application/soap+xml"),
          Set.of(Kind.NULL, Kind.TEXT, Kind.LIST, Kind.RECORD),
          Set.of(Declaration.Trait.TEXT, Declaration.Trait.RECORD_TYPES));

  private static final Pattern ROOT = Pattern.compile("<(?:([^\\s<>:]++):)?Envelope(\\s[^>]*+)>");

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
    return Stream.concat(Stream.<Option<?>>of(VERSION), XmlStyle.OPTIONS.stream()).toList();
  }

  @Override
  public Likeness recognise(Sample sample) {
    if (isEnvelope(XmlFormat.fromRoot(sample.text()))) {
      return Likeness.CERTAIN;
    }
    return sample.text().isBlank() && sample.binaryKind().isEmpty()
        ? Likeness.POSSIBLE
        : Likeness.NONE;
  }

  /** Whether text starts with the tag of an envelope. Other vocabularies have that name too. */
  static boolean isEnvelope(String text) {
    Matcher root = ROOT.matcher(text);
    if (!root.lookingAt()) {
      return false;
    }
    String declaration = root.group(1) == null ? "xmlns" : "xmlns:" + root.group(1);
    Matcher namespace =
        Pattern.compile("\\s" + Pattern.quote(declaration) + "\\s*=\\s*[\"']([^\"']*)")
            .matcher(root.group(2));
    return namespace.find() && Version.owns(namespace.group(1));
  }

  @Override
  public RecordSource read(Reading reading) throws IOException {
    return Types.ifAsked(
        XmlRecords.read(
            SoapEnvelope.open(XmlInput.of(reading), reading.findings()),
            reading.options().given(XmlPath.OPTION).orElse(null),
            reading),
        reading);
  }

  @Override
  public RecordWriter write(Writing writing) throws IOException {
    return XmlWriter.of(writing, writing.options().get(VERSION), null);
  }

  @Override
  public void writeDocument(DataRecord root, Writing writing) throws IOException {
    try (RecordWriter writer = XmlWriter.of(writing, writing.options().get(VERSION), root)) {
      writer.finish();
    }
  }
}
