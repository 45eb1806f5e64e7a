package crossdock.format.xml;

import crossdock.format.Limits;
import crossdock.record.DataException;
import java.io.IOException;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import javax.xml.XMLConstants;

/** Writes names, declarations, attributes and markers, so that every prefix in a tag is bound. */
final class TagWriter {
  private final XmlOutput out;
  private final Scope scope = new Scope();
  private final XmlNameTable<String> written;
  private final XmlNameTable<Name> names;
  private final Set<String> qualifiedAttributes = new HashSet<>();
  private final boolean marks;
  private boolean rootDeclaresXsi;

  /** A name as it is written where its prefix is bound, and as it is written elsewhere. */
  record Name(String text, String prefix, String qualified, String escaped, XmlOutput.Tags tags) {}

  TagWriter(XmlOutput out, Limits limits, boolean marks) {
    this.out = out;
    this.marks = marks;
    this.written = new XmlNameTable<>(Function.identity(), limits, 0);
    this.names = new XmlNameTable<>(this::prepare, limits, 0);
    scope.bind(XMLConstants.XML_NS_PREFIX, XMLConstants.XML_NS_URI);
  }

  /** Whether markers are written. */
  boolean marks() {
    return marks;
  }

  Scope scope() {
    return scope;
  }

  Name name(String text) {
    return names.get(text);
  }

  private Name prepare(String text) {
    String prefix = XmlNames.prefix(text);
    String escaped = written.get(XmlNames.escape(text, out::canEncode));
    if (prefix.isEmpty()) {
      return new Name(text, "", escaped, escaped, new XmlOutput.Tags(escaped));
    }
    String local = XmlNames.escape(XmlNames.local(text), out::canEncode);
    return new Name(
        text, prefix, written.get(prefix + ":" + local), escaped, new XmlOutput.Tags(escaped));
  }

  /** The name as it must be written in the present scope. */
  private String spell(Name name) {
    return name.prefix().isEmpty() || scope.namespaceOf(name.prefix()) == null
        ? name.escaped()
        : name.qualified();
  }

  /** Starts a tag, whose declarations must be bound already, and gives its name as written. */
  String start(Name name) throws IOException {
    String tag = spell(name);
    out.startTag(tag);
    qualifiedAttributes.clear();
    return tag;
  }

  void declare(String prefix, String namespace) throws IOException {
    if (!prefix.codePoints().allMatch(out::canEncode)) {
      throw new DataException("the output's charset cannot hold the prefix " + prefix)
          .advise("use --out charset=UTF-8");
    }
    out.attribute(prefix.isEmpty() ? "xmlns" : "xmlns:" + written.get(prefix), namespace);
  }

  /** Spares each null its own declaration. Users' names cannot lean on this one. */
  void declareXsiOnRoot() throws IOException {
    if (scope.namespaceOf("xsi") == null) {
      declare("xsi", XmlMarkers.XSI);
      rootDeclaresXsi = true;
    }
  }

  /** Writes an attribute, and says whether a reader will count it as data. */
  boolean attribute(String text, String value) throws IOException {
    Name name = name(text);
    String namespace = name.prefix().isEmpty() ? null : scope.namespaceOf(name.prefix());
    // Two prefixes for one namespace would make two names the same attribute.
    boolean qualified =
        namespace != null && qualifiedAttributes.add(XmlNames.local(text) + " " + namespace);
    out.attribute(qualified ? name.qualified() : name.escaped(), value);
    return !(qualified && XmlMarkers.describesData(namespace));
  }

  void nil() throws IOException {
    boolean declared = rootDeclaresXsi && scope.namespaceOf("xsi") == null;
    out.attribute(
        (declared ? "xsi" : prefixFor("xsi", XmlMarkers.XSI)) + ":" + XmlMarkers.NIL, "true");
  }

  void markers(Map<String, String> markers) throws IOException {
    if (marks && !markers.isEmpty()) {
      String prefix = prefixFor("crossdock", XmlMarkers.MARKERS);
      for (Map.Entry<String, String> marker : markers.entrySet()) {
        out.attribute(prefix + ":" + marker.getKey(), marker.getValue());
      }
    }
  }

  /** A prefix that is bound to the namespace, by a declaration in this tag if need be. */
  private String prefixFor(String usual, String namespace) throws IOException {
    String prefix = usual;
    for (int i = 2; !namespace.equals(scope.namespaceOf(prefix)); i++) {
      if (scope.namespaceOf(prefix) == null) {
        declare(prefix, namespace);
        break;
      }
      prefix = usual + i;
    }
    return prefix;
  }
}
