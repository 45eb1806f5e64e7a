package crossdock.format.xml;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.ctc.wstx.api.WstxInputProperties;
import com.ctc.wstx.stax.WstxInputFactory;
import crossdock.format.Limits;
import crossdock.format.Limits.Limit;
import crossdock.format.document.ReadAhead;
import crossdock.format.document.RecordGauge;
import crossdock.record.DataException;
import crossdock.record.Position;
import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.PushbackReader;
import java.io.Reader;
import java.io.StringReader;
import javax.xml.stream.Location;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLResolver;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import org.codehaus.stax2.XMLInputFactory2;
import org.codehaus.stax2.XMLStreamReader2;
import org.jspecify.annotations.Nullable;

/** One pass over the tags and text of a document. Nothing outside the input is ever loaded. */
final class XmlEvents implements Closeable {
  /** For the names of the root and the markers, which a writer adds to those of the fields. */
  private static final int SPARE_NAMES = 64;

  private static final int SIZE_OF_DECLARATION = 16;

  private final ReadAhead text;
  private final Limits limits;
  private final Window window;

  /** Null unless the declarations in the DOCTYPE are applied. */
  private final @Nullable EntityBudget entities;

  private final XmlNameTable<String> names;
  private final int mostDepth;
  private final long mostDeclared;
  private @Nullable XMLStreamReader2 parser;
  private Event current = Event.END_OF_INPUT;
  private String name = "";
  private int depth;

  /** The length of the namespaces that the open elements declare, which the parser holds. */
  private long declared;

  private boolean doctype;
  private long linesSkipped;
  private long columnsSkipped;

  enum Event {
    START,
    /** A piece of text. One text may come in many pieces. */
    TEXT,
    END,
    END_OF_INPUT
  }

  /** Chooses the events of one pass that count, such as those inside an envelope. */
  @FunctionalInterface
  interface Window {
    boolean shows(Event event, XmlEvents events);
  }

  private XmlEvents(Reader text, @Nullable EntityBudget entities, Limits limits, Window window) {
    this.entities = entities;
    this.window = window;
    this.text = new ReadAhead(entities == null ? text : entities, limits);
    this.limits = limits;
    this.names = new XmlNameTable<>(XmlNames::unescape, limits, SPARE_NAMES);
    this.mostDepth = RecordGauge.documentDepth(limits);
    this.mostDeclared = limits.of(Limit.RECORD_SIZE) + 1024L * SPARE_NAMES;
  }

  /** Applies the declarations of the DOCTYPE if they are given, as {@link #internalSubset} does. */
  static XmlEvents open(Reader input, String declarations, Limits limits, Window window)
      throws IOException {
    PushbackReader rest = new PushbackReader(new BufferedReader(input));
    EntityBudget entities =
        declarations.isEmpty() ? null : new EntityBudget(rest, declarations, limits);
    XmlEvents events = new XmlEvents(rest, entities, limits, window);
    try {
      if (events.skipLeadingSpace(rest)) {
        events.startParser();
      }
      return events;
    } catch (IOException | DataException e) {
      events.close();
      throw e;
    }
  }

  /** XML allows nothing before its declaration, but people's files have it. False if all is. */
  private boolean skipLeadingSpace(PushbackReader rest) throws IOException {
    int previous = 0;
    for (int c = rest.read(); c >= 0; previous = c, c = rest.read()) {
      if (!XmlMarkers.isSpace((char) c)) {
        rest.unread(c);
        return true;
      }
      boolean lineEnd = c == '\r' || c == '\n';
      columnsSkipped = lineEnd ? 0 : columnsSkipped + 1;
      linesSkipped += lineEnd && (c == '\r' || previous != '\r') ? 1 : 0;
    }
    return false;
  }

  private void startParser() throws IOException {
    XMLInputFactory factory = new WstxInputFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, entities != null);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    // An external DTD is taken to be empty. The budget bounds the number of entities.
    factory.setProperty(
        WstxInputProperties.P_DTD_RESOLVER,
        (XMLResolver) (publicId, systemId, base, entity) -> new StringReader(""));
    factory.setProperty(WstxInputProperties.P_CACHE_DTDS, false);
    factory.setProperty(WstxInputProperties.P_MAX_ENTITY_COUNT, Long.MAX_VALUE);
    factory.setProperty(XMLInputFactory2.P_LAZY_PARSING, false);
    factory.setProperty(WstxInputProperties.P_INPUT_BUFFER_LENGTH, 16 * 1024);
    factory.setProperty(WstxInputProperties.P_MAX_ELEMENT_DEPTH, Integer.MAX_VALUE);
    factory.setProperty(WstxInputProperties.P_MAX_ATTRIBUTE_SIZE, Integer.MAX_VALUE);
    factory.setProperty(
        WstxInputProperties.P_MAX_ATTRIBUTES_PER_ELEMENT,
        (int) Math.min(Integer.MAX_VALUE, limits.of(Limit.FIELDS) + SPARE_NAMES));
    try {
      parser = (XMLStreamReader2) factory.createXMLStreamReader(text);
    } catch (XMLStreamException e) {
      throw fault(e);
    } catch (DataException e) {
      throw e.at(Position.line(linesSkipped + 1));
    }
  }

  /** The declarations inside the DOCTYPE, or empty. It must be asked for before any event. */
  String internalSubset() throws IOException {
    try {
      while (parser != null && parser.next() != XMLStreamConstants.START_ELEMENT) {
        text.tokenTaken();
        if (parser.getEventType() == XMLStreamConstants.DTD) {
          return parser.getText();
        }
      }
      return "";
    } catch (XMLStreamException e) {
      throw fault(e);
    }
  }

  Event next() throws IOException {
    try {
      do {
        current = parser == null ? Event.END_OF_INPUT : advance(parser);
      } while (current != Event.END_OF_INPUT && !window.shows(current, this));
      return current;
    } catch (XMLStreamException e) {
      throw fault(e);
    } catch (DataException e) {
      throw e.at(start());
    }
  }

  private Event advance(XMLStreamReader2 xml) throws XMLStreamException {
    while (xml.hasNext()) {
      int event = xml.next();
      text.tokenTaken();
      switch (event) {
        case XMLStreamConstants.START_ELEMENT -> {
          enter(xml);
          return Event.START;
        }
        case XMLStreamConstants.END_ELEMENT -> {
          depth--;
          declared -= declaredLength(xml);
          return Event.END;
        }
        case XMLStreamConstants.CHARACTERS, XMLStreamConstants.CDATA -> {
          return Event.TEXT;
        }
        case XMLStreamConstants.PROCESSING_INSTRUCTION -> names.get(xml.getPITarget());
        case XMLStreamConstants.DTD -> doctype |= entities == null && xml.getText().contains("<!");
        default -> {}
      }
    }
    return Event.END_OF_INPUT;
  }

  private void enter(XMLStreamReader2 xml) {
    if (++depth > mostDepth) {
      throw limits.exceeded(Limit.DEPTH);
    }
    name = names.get(xml.getPrefixedName());
    for (int i = 0; i < xml.getAttributeCount(); i++) {
      attributeName(i);
      if (entities != null && !xml.isAttributeSpecified(i)) {
        entities.charge(xml.getAttributeValue(i).length());
      }
    }
    for (int i = 0; i < xml.getNamespaceCount(); i++) {
      names.get(requireNonNullElse(xml.getNamespacePrefix(i), ""));
    }
    declared += declaredLength(xml);
    if (declared > mostDeclared) {
      throw limits.exceeded(Limit.RECORD_SIZE);
    }
  }

  private static long declaredLength(XMLStreamReader2 xml) {
    long length = 0;
    for (int i = 0; i < xml.getNamespaceCount(); i++) {
      length += SIZE_OF_DECLARATION + requireNonNullElse(xml.getNamespaceURI(i), "").length();
    }
    return length;
  }

  Event current() {
    return current;
  }

  /** The parser, for the attributes and namespaces of the current start tag, or the text. */
  XMLStreamReader2 parser() {
    return requireNonNull(parser);
  }

  /** The name in the last start tag, with its prefix, and unescaped. */
  String name() {
    return name;
  }

  /** An attribute's name, with its prefix, and unescaped. */
  String attributeName(int index) {
    String prefix = requireNonNullElse(parser().getAttributePrefix(index), "");
    String local = parser().getAttributeLocalName(index);
    return names.get(prefix.isEmpty() ? local : prefix + ":" + local);
  }

  /** The value of a marker in the current start tag, or empty. */
  String marker(String markerName) {
    return parser().getAttributeCount() == 0
        ? ""
        : requireNonNullElse(parser().getAttributeValue(XmlMarkers.MARKERS, markerName), "");
  }

  /** How many elements are open. */
  int depth() {
    return depth;
  }

  /** Whether a DOCTYPE with declarations of its own was passed over. */
  boolean passedDeclarations() {
    return doctype;
  }

  /** The number of characters before the current event. */
  long offset() {
    return parser().getLocationInfo().getStartingCharOffset();
  }

  /** Where the current event starts. */
  Position.InText start() {
    return point(parser().getLocationInfo().getStartLocation());
  }

  /** The span from a start to the end of the current event. */
  Position spanFrom(Position.InText start) {
    Position.InText after = point(parser().getLocationInfo().getCurrentLocation());
    return new Position.InText(start.line(), start.column(), after.line(), after.column() - 1);
  }

  private Position.InText point(Location place) {
    long line = place.getLineNumber() + linesSkipped;
    long column = place.getColumnNumber() + (place.getLineNumber() == 1 ? columnsSkipped : 0);
    return new Position.InText(line, column, line, column);
  }

  private DataException fault(XMLStreamException complaint) throws IOException {
    if (complaint.getCause() instanceof IOException failure) {
      throw failure;
    }
    DataException fault = XmlParserMessages.fault(complaint, limits);
    Location place = complaint.getLocation();
    if (place != null && place.getLineNumber() > 0) {
      return fault.at(point(place));
    }
    return fault.at(parser == null ? Position.line(linesSkipped + 1) : start());
  }

  @Override
  public void close() throws IOException {
    text.close();
  }
}
