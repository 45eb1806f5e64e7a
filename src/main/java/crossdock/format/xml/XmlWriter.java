package crossdock.format.xml;

import static java.util.Objects.requireNonNullElse;

import crossdock.format.Writing;
import crossdock.format.document.RecordGauge;
import crossdock.format.document.WholeDocument;
import crossdock.format.text.TextOutput;
import crossdock.format.xml.ElementWriter.Place;
import crossdock.record.DataRecord;
import crossdock.record.ListValue;
import crossdock.record.Outline;
import crossdock.record.RecordSource;
import crossdock.record.RecordWriter;
import crossdock.record.Shape;
import crossdock.record.TextValue;
import crossdock.record.UsageException;
import crossdock.record.Value;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Writes a document whose root holds one element for each record, or a {@link WholeDocument}. */
final class XmlWriter implements RecordWriter {
  /** Only markers need a pass before the writing. */
  private static final RecordSource NO_RECORDS = RecordSource.of(Outline.UNDECLARED, List.of());

  private final XmlStyle style;
  private final boolean typesMatter;
  private final RecordGauge gauge;
  private final XmlOutput out;
  private final TagWriter tags;
  private final XmlWritePlan foresight;
  private final ElementWriter elements;
  private final Deque<String> openRoots = new ArrayDeque<>();

  private final @Nullable DataRecord document;

  /**
   * A writer that keeps to the writing's options.
   *
   * @param soap the version of the envelope to write around it all, or null for none
   * @param document if it is given, finishing writes it, and no record is to be written before
   */
  static RecordWriter of(
      Writing writing, SoapEnvelope.@Nullable Version soap, @Nullable DataRecord document)
      throws IOException {
    Optional<Path> xsd = writing.options().given(XmlStyle.XSD);
    return xsd.isPresent()
        ? new XsdCheckedWriter(writing, xsd.get(), soap, document)
        : new XmlWriter(writing, soap, document, XsdViolation.NONE);
  }

  /** One that throws the violation as it comes to its element, and so can say where that is. */
  XmlWriter(
      Writing writing,
      SoapEnvelope.@Nullable Version soap,
      @Nullable DataRecord document,
      XsdViolation violation)
      throws IOException {
    XmlStyle style = XmlStyle.of(writing.options());
    this.document = document;
    Roles roles = new Roles(style);
    this.style = style;
    this.typesMatter = writing.records().outline().typesMatter();
    this.gauge = new RecordGauge(writing.limits());
    this.out = new XmlOutput(TextOutput.of(writing, false), writing.limits(), violation);
    this.tags = new TagWriter(out, writing.limits(), style.markers());
    this.foresight =
        XmlWritePlan.of(style.markers() ? writing.records() : NO_RECORDS, roles, writing.limits());
    this.elements = new ElementWriter(out, tags, roles, foresight.repeats(), writing);
    out.declaration();
    if (soap != null) {
      openEnvelope(soap);
    }
    if (document == null) {
      openRoots();
    }
  }

  /** Its prefix is left out of the scope, so that no field's name can come to mean a Fault. */
  private void openEnvelope(SoapEnvelope.Version soap) throws IOException {
    for (String tag : List.of("soap:Envelope", "soap:Body")) {
      out.newLine(openRoots.size());
      out.startTag(tag);
      if (openRoots.isEmpty()) {
        out.attribute("xmlns:soap", soap.namespace());
      }
      out.open();
      openRoots.push(tag);
    }
  }

  private void openRoots() throws IOException {
    int outermost = openRoots.size() + 1;
    style.namespaces().forEach(tags.scope()::bind);
    for (String root : style.roots()) {
      out.newLine(openRoots.size());
      openRoots.push(tags.start(tags.name(root)));
      if (openRoots.size() == outermost) {
        for (Map.Entry<String, String> binding : style.namespaces().entrySet()) {
          tags.declare(binding.getKey(), binding.getValue());
        }
        if (foresight.sawNull()) {
          tags.declareXsiOnRoot();
        }
      }
      out.open();
    }
  }

  @Override
  public void write(DataRecord record) throws IOException {
    gauge.checkWritable(record);
    String type = typesMatter || style.record() == null ? record.type() : null;
    String name = requireNonNullElse(type, requireNonNullElse(style.record(), XmlMarkers.UNTYPED));
    boolean looksUntyped =
        typesMatter
            && XmlMarkers.UNTYPED.equals(type)
            && style.roots().get(0).equals(XmlMarkers.ROOT);
    boolean alone =
        foresight.sawOnlyOneRecord()
            && !XmlMarkers.namesItsItems(style.roots().get(style.roots().size() - 1), name);
    out.newLine(openRoots.size());
    elements.writeRecord(
        name,
        record,
        alone ? Place.ALONE : Place.AMONG_RECORDS,
        looksUntyped ? Map.of(XmlMarkers.TYPED, "true") : Map.of(),
        style.indent() ? openRoots.size() : ElementWriter.INLINE);
  }

  private void writeDocument(DataRecord whole) throws IOException {
    if (whole.size() != 1 || whole.value(0) instanceof ListValue) {
      throw new UsageException(
          "an XML document has one root, so the map's document must have one key, which is not a"
              + " list (write it like Orders: {Order: $records})");
    }
    Map<String, Value> fields = new LinkedHashMap<>();
    style
        .namespaces()
        .forEach((prefix, uri) -> fields.put(XmlMarkers.declarationOf(prefix), TextValue.of(uri)));
    if (whole.value(0) instanceof DataRecord root) {
      IntStream.range(0, root.size()).forEach(i -> fields.put(root.name(i), root.value(i)));
    } else {
      fields.put(XmlMarkers.TEXT, whole.value(0));
    }
    out.newLine(openRoots.size());
    elements.writeRecord(
        whole.name(0),
        DataRecord.of(Shape.of(List.copyOf(fields.keySet())), List.copyOf(fields.values())),
        Place.NESTED,
        Map.of(),
        style.indent() ? openRoots.size() : ElementWriter.INLINE);
  }

  @Override
  public void finish() throws IOException {
    if (document != null) {
      writeDocument(document);
    }
    while (!openRoots.isEmpty()) {
      String tag = openRoots.pop();
      out.newLine(openRoots.size());
      out.endTag(tag);
    }
    out.finish();
  }
}
