package crossdock.format.xml;

import crossdock.format.Option;
import crossdock.format.Options;
import crossdock.format.text.TextOutput;
import crossdock.record.UsageException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How the user wants XML written.
 *
 * @param roots the elements around the records, outermost first
 * @param record the name that the user gave to records, or null
 * @param attributes the fields to write as attributes; {@code *} stands for all
 * @param namespaces what the outermost element declares, by prefix; the default's is empty
 * @param markers whether what plain XML cannot say is said in attributes of Crossdock's own
 */
record XmlStyle(
    List<String> roots,
    @Nullable String record,
    Set<String> attributes,
    Map<String, String> namespaces,
    boolean indent,
    boolean markers) {
  private static final Option<List<String>> ROOT =
      Option.of(
              "root",
              "an element name, or several as in export/orders",
              text -> Stream.of(text.split("/", -1)).map(XmlStyle::checkName).toList(),
              "The element around the records.")
          .orElse(XmlMarkers.ROOT);

  private static final Option<String> RECORD =
      Option.of(
              "record",
              "an element name",
              XmlStyle::checkName,
              "The element of each record. Records of mixed types keep their own names.")
          .orElse(XmlMarkers.UNTYPED);

  private static final Option<Set<String>> ATTRIBUTES =
      Option.of(
          "attributes",
          "field names with commas, or *",
          text -> Stream.of(text.split(",")).map(String::strip).collect(Collectors.toSet()),
          "Fields to write as attributes, at any depth. A field named @x is always one.");

  private static final Option<Map<String, String>> NAMESPACE =
      Option.of(
          "namespace",
          "a URI",
          text -> Map.of("", checkBinding("", text)),
          "The default namespace, declared on the root.");

  private static final Option<Map<String, String>> PREFIXES =
      Option.of(
          "prefixes",
          "PREFIX=URI with commas",
          XmlStyle::parsePrefixes,
          "Prefixes to declare on the root, for names such as dc:title.");

  private static final Option<Boolean> INDENT =
      Option.flag("indent", "Gives each field a line of its own, rather than each record.")
          .orElse("true");

  private static final Option<Boolean> MARKERS =
      Option.flag(
              "markers",
              "Adds crossdock: attributes where a reader could mistake a list or a record. After a map, false.")
          .orElse("true");
  static final Option<Path> XSD =
      Option.file("xsd", "An XML Schema that the output must be valid by.");

  static final List<Option<?>> OPTIONS =
      List.of(
          ROOT, RECORD, ATTRIBUTES, NAMESPACE, PREFIXES, INDENT, MARKERS, XSD, TextOutput.CHARSET);

  static XmlStyle of(Options options) {
    Map<String, String> namespaces = new LinkedHashMap<>();
    options.given(NAMESPACE).ifPresent(namespaces::putAll);
    options.given(PREFIXES).ifPresent(namespaces::putAll);
    Stream.concat(options.get(ROOT).stream(), Stream.of(options.get(RECORD)))
        .forEach(name -> checkDeclared(name, namespaces));
    return new XmlStyle(
        options.get(ROOT),
        options.given(RECORD).orElse(null),
        options.given(ATTRIBUTES).orElse(Set.of()),
        namespaces,
        options.get(INDENT),
        options.get(MARKERS));
  }

  boolean wantsAttribute(String field) {
    return attributes.contains(field) || (attributes.contains("*") && !field.startsWith("#"));
  }

  private static void checkDeclared(String name, Map<String, String> namespaces) {
    String prefix = XmlNames.prefix(name);
    if (!prefix.isEmpty() && !namespaces.containsKey(prefix)) {
      throw new UsageException(
          "the prefix of %s is not declared (use --out prefixes=%s=URI)".formatted(name, prefix));
    }
  }

  private static String checkName(String name) {
    if (!Stream.of(name.split(":", 2)).allMatch(XmlNames::isPlain)) {
      throw new IllegalArgumentException(name);
    }
    return name;
  }

  private static Map<String, String> parsePrefixes(String text) {
    Map<String, String> prefixes = new LinkedHashMap<>();
    for (String binding : text.split(",(?=\\s*[^\\s=,:/]+=)", -1)) {
      String[] sides = binding.strip().split("=", 2);
      if (sides.length < 2 || sides[0].isEmpty()) {
        throw new IllegalArgumentException(binding);
      }
      prefixes.put(sides[0], checkBinding(sides[0], sides[1]));
    }
    return prefixes;
  }

  private static String checkBinding(String prefix, String namespace) {
    if (!XmlMarkers.canBind(prefix, namespace) || namespace.chars().anyMatch(c -> c <= ' ')) {
      throw new IllegalArgumentException(namespace);
    }
    return namespace;
  }
}
