package crossdock.format.xml;

import java.util.Locale;
import java.util.stream.Stream;
import javax.xml.XMLConstants;
import org.jspecify.annotations.Nullable;

/** The names and rules on which the reader and the writer must agree. */
final class XmlMarkers {
  static final String ATTRIBUTE = "@";
  static final String DECLARATION = "@xmlns";
  static final String TEXT = "#text";
  static final String CONTENT = "#content";

  static final String ROOT = "records";

  /** Below {@link #ROOT}, the name of a record that has no type. */
  static final String UNTYPED = "record";

  /** The name of the children of an element that is marked as a list. */
  static final String ITEM = "item";

  static final String XSI = XMLConstants.W3C_XML_SCHEMA_INSTANCE_NS_URI;
  static final String NIL = "nil";

  /** The namespace of the attributes that say what plain XML cannot. */
  static final String MARKERS = "urn:crossdock:xml";

  /**
   * A marker: {@code true} or {@code false}, whether the element is an item of its field's list.
   */
  static final String LISTED = "item";

  /** A marker: {@code true} if the element's name is a type, though it is {@link #UNTYPED}. */
  static final String TYPED = "typed";

  /** A marker: what the element holds, which is one of the next three. */
  static final String KIND = "kind";

  static final String RECORD = "record";
  static final String LIST = "list";
  static final String MIXED = "mixed";

  private XmlMarkers() {}

  /** The field that declares a prefix, or the default namespace for the empty one. */
  static String declarationOf(String prefix) {
    return prefix.isEmpty() ? DECLARATION : DECLARATION + ":" + prefix;
  }

  /** Whether a prefix, or the empty one, may be bound to a namespace. */
  static boolean canBind(String prefix, String namespace) {
    boolean reserved =
        namespace.equals(MARKERS)
            || namespace.equals(XMLConstants.XML_NS_URI)
            || namespace.equals(XMLConstants.XMLNS_ATTRIBUTE_NS_URI)
            || prefix.equals(XMLConstants.XML_NS_PREFIX)
            || prefix.equals(XMLConstants.XMLNS_ATTRIBUTE);
    return !reserved && (prefix.isEmpty() || (!namespace.isEmpty() && XmlNames.isPlain(prefix)));
  }

  /** Whether the attributes of a namespace describe the data, rather than are data. */
  static boolean describesData(@Nullable String namespace) {
    return XSI.equals(namespace)
        || "http://schemas.xmlsoap.org/soap/encoding/".equals(namespace)
        || "http://www.w3.org/2003/05/soap-encoding".equals(namespace);
  }

  static boolean isSpace(char c) {
    return c == ' ' || c == '\n' || c == '\t' || c == '\r';
  }

  static boolean isBlank(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (!isSpace(text.charAt(i))) {
        return false;
      }
    }
    return true;
  }

  /** Whether text in a record only lays out the tags: it is empty, or blank with a line break. */
  static boolean isLayout(String text) {
    return text.isEmpty() || (isBlank(text) && text.indexOf('\n') >= 0);
  }

  /**
   * Whether an element is named for its children, as {@code orders}, {@code entries} and {@code
   * ROWSET} are. Its only child is then a record, and not one more wrapper.
   */
  static boolean namesItsItems(String parent, String child) {
    String many = XmlNames.local(parent).toLowerCase(Locale.ROOT);
    String one = XmlNames.local(child).toLowerCase(Locale.ROOT);
    return Stream.of("s", "es", "set", "list", "_list", "-list")
            .anyMatch(ending -> many.equals(one + ending))
        || many.equals("arrayof" + one)
        || many.equals(one.replaceFirst("y$", "ies"));
  }
}
