package crossdock.transform.map.draft;

import static java.util.Objects.requireNonNullElse;

import crossdock.record.UsageException;
import crossdock.record.XmlElements;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/**
 * Reads the elements and attributes that an XML Schema allows. Names are matched without prefixes.
 */
public final class XsdOutline {
  /** Types that hold each other can describe more elements than anyone could read. */
  private static final int MOST_FIELDS = 20_000;

  /** The top-level declarations, by their kind and name, as in {@code complexType Party}. */
  private final Map<String, Element> globals = new LinkedHashMap<>();

  private final Set<String> referenced = new HashSet<>();
  private final Set<Path> loaded = new HashSet<>();
  private final Set<Element> entered = new HashSet<>();
  private int fields;
  private int choices;

  private XsdOutline() {}

  /** The document whose root is the first element that no other refers to. */
  public static FieldOutline of(Path file) throws IOException {
    XsdOutline xsd = new XsdOutline();
    Element schema = xsd.load(file);
    List<Element> elements =
        children(schema).stream().filter(each -> each.getLocalName().equals("element")).toList();
    Element root =
        elements.stream()
            .filter(each -> !xsd.referenced.contains(each.getAttribute("name")))
            .findFirst()
            .or(() -> elements.stream().findFirst())
            .orElseThrow(() -> new UsageException("it declares no element").at(file.toString(), 0));
    FieldOutline top = new FieldOutline("");
    String namespace = schema.getAttribute("targetNamespace");
    boolean qualified = schema.getAttribute("elementFormDefault").equals("qualified");
    // Where only the root is in the namespace, it needs a prefix that its children lack.
    String prefix = namespace.isEmpty() || qualified ? "" : "ns";
    FieldOutline field =
        top.child((prefix.isEmpty() ? "" : prefix + ":") + root.getAttribute("name"));
    if (!namespace.isEmpty()) {
      field.child(prefix.isEmpty() ? "@xmlns" : "@xmlns:" + prefix).fixed = namespace;
    }
    xsd.describe(root, field);
    return top;
  }

  /** It follows includes and imports that are files, and loads nothing else. */
  private Element load(Path file) throws IOException {
    loaded.add(file.toAbsolutePath().normalize());
    Element schema;
    try (InputStream in = Files.newInputStream(file)) {
      DocumentBuilder parser = DocumentBuilderFactory.newDefaultNSInstance().newDocumentBuilder();
      parser.setEntityResolver((publicId, systemId) -> new InputSource(new StringReader("")));
      parser.setErrorHandler(new DefaultHandler());
      schema = parser.parse(in).getDocumentElement();
    } catch (SAXException | ParserConfigurationException e) {
      throw new UsageException("this is not well-formed XML: " + e.getMessage())
          .at(file.toString(), e instanceof SAXParseException at ? at.getLineNumber() : 0);
    }
    NodeList all = schema.getElementsByTagNameNS(XMLConstants.W3C_XML_SCHEMA_NS_URI, "element");
    for (int i = 0; i < all.getLength(); i++) {
      referenced.add(local(((Element) all.item(i)).getAttribute("ref")));
    }
    for (Element global : children(schema)) {
      globals.putIfAbsent(global.getLocalName() + " " + global.getAttribute("name"), global);
      String location = global.getAttribute("schemaLocation");
      if (!location.isEmpty() && !location.contains(":")) {
        Path other = file.toAbsolutePath().resolveSibling(location).normalize();
        if (Files.isRegularFile(other) && !loaded.contains(other)) {
          load(other);
        }
      }
    }
    return schema;
  }

  private static List<Element> children(Element parent) {
    NodeList nodes = parent.getChildNodes();
    return IntStream.range(0, nodes.getLength())
        .mapToObj(nodes::item)
        .filter(node -> XMLConstants.W3C_XML_SCHEMA_NS_URI.equals(node.getNamespaceURI()))
        .map(Element.class::cast)
        .toList();
  }

  private static String local(String name) {
    return name.substring(name.indexOf(':') + 1);
  }

  private @Nullable Element global(String kind, String name) {
    return globals.get(kind + " " + local(name));
  }

  /** Fills in a field from the declaration of its element or attribute. */
  private void describe(Element declaration, FieldOutline field) {
    if (declaration.hasAttribute("fixed")) {
      field.fixed = declaration.getAttribute("fixed");
    }
    Element complex = global("complexType", declaration.getAttribute("type"));
    field.note = local(declaration.getAttribute("type"));
    expand(complex != null ? complex : declaration, field, new Occurrence(false, false, 0));
  }

  /** How often the parts of a model group stand, and the choice that they are among. */
  private record Occurrence(boolean optional, boolean repeats, int choice) {
    Occurrence within(Element part) {
      boolean isAttribute = part.getLocalName().equals("attribute");
      return new Occurrence(
          optional
              || (isAttribute
                  ? !part.getAttribute("use").equals("required")
                  : part.getAttribute("minOccurs").equals("0")),
          repeats || !part.getAttribute("maxOccurs").matches("[01]?"),
          choice);
    }
  }

  /** A type that holds itself is expanded once. */
  private void expand(@Nullable Element parent, FieldOutline field, Occurrence outer) {
    if (parent == null || fields > MOST_FIELDS || !entered.add(parent)) {
      return;
    }
    for (Element part : children(parent)) {
      Occurrence occurrence = outer.within(part);
      String kind = part.getLocalName();
      switch (kind) {
        case "element", "attribute" -> addField(part, field, occurrence);
        case "choice" ->
            expand(
                part,
                field,
                new Occurrence(occurrence.optional(), occurrence.repeats(), ++choices));
        case "group", "attributeGroup" ->
            expand(global(kind, part.getAttribute("ref")), field, occurrence);
        case "extension" -> {
          expand(global("complexType", part.getAttribute("base")), field, occurrence);
          expand(part, field, occurrence);
        }
        case "simpleContent" -> {
          expand(part, field, occurrence);
          field.child(XmlElements.TEXT).note = field.note;
        }
        case "complexType", "complexContent", "sequence", "all", "restriction" ->
            expand(part, field, occurrence);
        default -> {}
      }
    }
    entered.remove(parent);
  }

  private void addField(Element part, FieldOutline parent, Occurrence occurrence) {
    String kind = part.getLocalName();
    Element declaration = requireNonNullElse(global(kind, part.getAttribute("ref")), part);
    String name = declaration.getAttribute(declaration.hasAttribute("name") ? "name" : "ref");
    FieldOutline field =
        parent.child(kind.equals("attribute") ? XmlElements.ATTRIBUTE + name : name);
    fields++;
    field.optional = occurrence.optional();
    field.repeats = occurrence.repeats();
    field.isDeclaredToRepeat = field.repeats;
    field.choice = occurrence.choice();
    describe(declaration, field);
  }
}
