package crossdock.format.xml;

import static java.util.Objects.requireNonNullElse;

import crossdock.format.Writing;
import crossdock.format.document.RecordGauge;
import crossdock.format.text.TextOutput;
import crossdock.format.xml.ElementWriter.Place;
import crossdock.record.DataRecord;
import crossdock.record.RecordWriter;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes a document whose root holds one element for each record. */
final class XmlWriter implements RecordWriter {
  private final XmlStyle style;
  private final boolean typesMatter;
  private final RecordGauge gauge;
  private final XmlOutput out;
  private final TagWriter tags;
  private final XmlWritePlan foresight;
  private final ElementWriter elements;
  private final Deque<String> openRoots = new ArrayDeque<>();

  /** Writes the document inside an envelope, if a version of SOAP is given. */
  XmlWriter(Writing writing, XmlStyle style, SoapEnvelope.@Nullable Version soap)
      throws IOException {
    Roles roles = new Roles(style);
    this.style = style;
    this.typesMatter = writing.records().outline().typesMatter();
    this.gauge = new RecordGauge(writing.limits());
    this.out = new XmlOutput(TextOutput.of(writing, false), writing.limits());
    this.tags = new TagWriter(out, writing.limits());
    this.foresight = XmlWritePlan.of(writing.records(), roles, writing.limits());
    this.elements = new ElementWriter(out, tags, roles, foresight.repeats());
    out.declaration();
    if (soap != null) {
      openEnvelope(soap);
    }
    openRoots();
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

  @Override
  public void finish() throws IOException {
    while (!openRoots.isEmpty()) {
      String tag = openRoots.pop();
      out.newLine(openRoots.size());
      out.endTag(tag);
    }
    out.finish();
  }
}
