package crossdock.format.xml;

import static java.util.Objects.requireNonNullElse;

import crossdock.record.DataException;
import crossdock.record.Messages;
import crossdock.record.TextValue;
import crossdock.record.Value;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import javax.xml.XMLConstants;
import org.codehaus.stax2.XMLStreamReader2;
import org.jspecify.annotations.Nullable;

/**
 * Reads the start tags of one record as fields, and notes the namespaces that the record uses but
 * that were declared outside it, so that it can stand alone.
 */
final class StartTags {
  private static final Head PLAIN = new Head(Map.of(), "", "", false);

  private final XmlEvents events;
  private final Scope inside = new Scope();
  private final Map<String, Value> inherited = new LinkedHashMap<>();

  /** A start tag: its declarations and attributes as fields, and its markers. */
  record Head(Map<String, Value> fields, String kind, String listed, boolean nil) {}

  StartTags(XmlEvents events) {
    this.events = events;
  }

  /** The namespaces declared inside the record, which its reader restores at each end tag. */
  Scope scope() {
    return inside;
  }

  /** The declarations that the record needs from outside. Its reader clears them. */
  Map<String, Value> inherited() {
    return inherited;
  }

  /** Reads the current start tag. */
  Head read() {
    XMLStreamReader2 xml = events.parser();
    if (xml.getAttributeCount() == 0 && xml.getNamespaceCount() == 0) {
      use(xml.getPrefix(), xml.getNamespaceURI());
      return PLAIN;
    }
    String kind = events.marker(XmlMarkers.KIND);
    boolean nil = kind.isEmpty() && saysOnlyNil(xml);
    Map<String, Value> fields = nil ? Map.of() : readFields(xml);
    use(xml.getPrefix(), xml.getNamespaceURI());
    return new Head(fields, kind, events.marker(XmlMarkers.LISTED), nil);
  }

  private static boolean saysOnlyNil(XMLStreamReader2 xml) {
    String nil = xml.getAttributeValue(XmlMarkers.XSI, XmlMarkers.NIL);
    if (!"true".equals(nil) && !"1".equals(nil)) {
      return false;
    }
    long attributes =
        IntStream.range(0, xml.getAttributeCount())
            .filter(i -> !XmlMarkers.MARKERS.equals(xml.getAttributeNamespace(i)))
            .count();
    return attributes == 1
        && IntStream.range(0, xml.getNamespaceCount())
            .mapToObj(xml::getNamespaceURI)
            .allMatch(uri -> XmlMarkers.XSI.equals(uri) || XmlMarkers.MARKERS.equals(uri));
  }

  private Map<String, Value> readFields(XMLStreamReader2 xml) {
    Map<String, Value> fields = new LinkedHashMap<>();
    for (int i = 0; i < xml.getNamespaceCount(); i++) {
      String prefix = requireNonNullElse(xml.getNamespacePrefix(i), "");
      String namespace = requireNonNullElse(xml.getNamespaceURI(i), "");
      if (!namespace.equals(XmlMarkers.MARKERS)) {
        inside.bind(prefix, namespace);
        fields.put(XmlMarkers.declarationOf(prefix), TextValue.of(namespace));
      }
    }
    for (int i = 0; i < xml.getAttributeCount(); i++) {
      String namespace = xml.getAttributeNamespace(i);
      if (!XmlMarkers.MARKERS.equals(namespace)) {
        String value = xml.getAttributeValue(i);
        put(fields, XmlMarkers.ATTRIBUTE + events.attributeName(i), TextValue.of(value));
        use(xml.getAttributePrefix(i), namespace);
        if (XmlMarkers.XSI.equals(namespace) && xml.getAttributeLocalName(i).equals("type")) {
          use(XmlNames.prefix(value), xml.getNamespaceURI(XmlNames.prefix(value)));
        }
      }
    }
    return fields;
  }

  /** Only escaped names can clash, since XML itself keeps attributes and elements apart. */
  static void put(Map<String, Value> fields, String name, Value value) {
    if (fields.put(name, value) != null) {
      throw new DataException("two names here stand for the field " + Messages.quote(name))
          .advise("rename one of them");
    }
  }

  private void use(@Nullable String prefix, @Nullable String namespace) {
    if (namespace == null || namespace.isEmpty() || namespace.equals(XMLConstants.XML_NS_URI)) {
      return;
    }
    String name = requireNonNullElse(prefix, "");
    if (inside.namespaceOf(name) == null) {
      inherited.putIfAbsent(XmlMarkers.declarationOf(name), TextValue.of(namespace));
    }
  }
}
