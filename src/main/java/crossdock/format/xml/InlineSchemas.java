package crossdock.format.xml;

import static java.util.Objects.requireNonNullElse;

import crossdock.format.Findings;
import crossdock.format.LineTally;
import crossdock.format.Omission;
import crossdock.format.Option;
import crossdock.format.Reading;
import crossdock.format.xml.XmlEvents.Event;
import java.util.Locale;
import java.util.Set;
import java.util.function.Supplier;
import javax.xml.XMLConstants;
import org.codehaus.stax2.XMLStreamReader2;

/** Hides a schema that a document carries before its data, as .NET's and ADO's exports do. */
final class InlineSchemas implements XmlEvents.Window {
  static final Option<Boolean> KEEP =
      Option.flag("keepSchema", "Reads an XML schema that stands before the data as data too.")
          .orElse("false");

  private static final Set<String> LANGUAGES =
      Set.of(
          XMLConstants.W3C_XML_SCHEMA_NS_URI,
          "urn:schemas-microsoft-com:xml-data",
          "uuid:BDC6E3F0-6DA3-11d1-A2A3-00AA00C14882");

  private final XmlEvents.Window inner;
  private final Findings findings;
  private boolean afterStart;
  private int hiddenDepth;
  private long firstLine;

  private InlineSchemas(XmlEvents.Window inner, Findings findings) {
    this.inner = inner;
    this.findings = findings;
  }

  /** The window without such schemas, unless the user asks for them by the option or a path. */
  static Supplier<XmlEvents.Window> hidden(Supplier<XmlEvents.Window> windows, Reading reading) {
    String path = reading.options().given(XmlPath.OPTION).map(XmlPath::toString).orElse("");
    boolean wanted =
        reading.options().get(KEEP) || path.toLowerCase(Locale.ROOT).contains("schema");
    return wanted ? windows : () -> new InlineSchemas(windows.get(), reading.findings());
  }

  @Override
  public boolean shows(Event event, XmlEvents events) {
    if (hiddenDepth > 0) {
      if (event == Event.END && events.depth() < hiddenDepth) {
        hiddenDepth = 0;
        LineTally lines = new LineTally("line");
        lines.addRange(firstLine, Math.max(firstLine, events.start().line()));
        findings.passOver(Omission.of("inline schema line", lines, KEEP.name() + "=true"));
      }
      return false;
    }
    if (event == Event.START && afterStart && isSchema(events)) {
      hiddenDepth = events.depth();
      firstLine = events.start().line();
      return false;
    }
    afterStart = event == Event.TEXT ? afterStart : event == Event.START;
    return inner.shows(event, events);
  }

  /**
   * Below the root's children, only a data set's schema counts, which has an id. WSDL's has none.
   */
  private static boolean isSchema(XmlEvents events) {
    XMLStreamReader2 tag = events.parser();
    return tag.getLocalName().equalsIgnoreCase("schema")
        && LANGUAGES.contains(requireNonNullElse(tag.getNamespaceURI(), ""))
        && (events.depth() == 2 || tag.getAttributeValue(null, "id") != null);
  }
}
