package crossdock.routes.check;

import static java.nio.charset.StandardCharsets.UTF_8;

import crossdock.camel.records.RouteFileCopy;
import crossdock.routes.RouteFolderSnapshot;
import crossdock.routes.RouteResourceLoader;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import org.apache.camel.CamelContext;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/**
 * Finds the files that each route file depends on, so that an edit of one reloads its routes, and
 * reports a resource that is missing or not well-formed. In doubt a file counts as used: a reload
 * too many does no harm.
 */
final class FileUses {
  /** The entries of a route file that apply to routes in every file. */
  private static final Set<String> GLOBAL =
      Set.of("routeConfiguration", "restConfiguration", "dataFormats", "sslContextParameters");

  /** A value in YAML or JSON, without its quotes. */
  private static final Pattern VALUE =
      Pattern.compile("(?m):[ \\t]*+[\"']?([^\"'\\r\\n,{}\\[\\]#:]+?)[\"']?[ \\t]*(?=$|[,}#])");

  private final RouteFileCopy files;
  private final CamelContext context;
  private final InstalledCatalog catalog;
  private final FindingCollector findings;
  private final Map<String, Set<String>> direct = new HashMap<>();

  /** The texts in each route file that may be the name of a schema, template or map. */
  private final Map<String, Set<String>> names = new HashMap<>();

  /** All the text of each route file's routes, in which the names of beans are looked for. */
  private final Map<String, StringBuilder> texts = new HashMap<>();

  FileUses(
      RouteFileCopy files,
      CamelContext context,
      InstalledCatalog catalog,
      FindingCollector findings) {
    this.files = files;
    this.context = context;
    this.catalog = catalog;
    this.findings = findings;
  }

  void add(Path user, Path used) {
    of(direct, files.nameOf(user)).add(files.nameOf(used));
  }

  private static Set<String> of(Map<String, Set<String>> sets, String file) {
    return sets.computeIfAbsent(file, absent -> new TreeSet<>());
  }

  /** Notes a value in a route file, with its placeholders filled in. */
  void text(Path owner, RouteNode part, String text) {
    texts
        .computeIfAbsent(files.nameOf(owner), absent -> new StringBuilder())
        .append(text)
        .append(' ');
    if (text.startsWith("resource:")) {
      resource(owner, part, text.substring("resource:".length()).strip(), false);
    } else if (part.isOwnedBy("properties")) {
      of(names, files.nameOf(owner)).add(text);
    }
  }

  void endpoint(Path owner, EndpointUse endpoint) {
    if (endpoint.scheme().equals("records")) {
      of(names, files.nameOf(owner)).addAll(endpoint.options().values());
      endpoint.options().entrySet().stream()
          .filter(option -> option.getKey().matches("(in|out)\\..*"))
          .filter(option -> option.getValue().matches("[^\\p{Cntrl}]+\\.\\w+"))
          .forEach(option -> read(owner, files.folder().resolve(option.getValue())));
      if (endpoint.path().equals("join")) {
        checkJoinedFile(endpoint);
      }
    } else if (catalog.readsResource(endpoint.scheme())) {
      boolean atStart =
          endpoint.role() == EndpointUse.Role.DESTINATION
              && endpoint.scheme().matches("xslt|validator")
              && !endpoint.step().isDisabled()
              && !endpoint.option("lazyStartProducer").equals("true")
              && !endpoint.option("contentCache").equals("false");
      String uri =
          endpoint.scheme().equals("language")
              ? endpoint.path().replaceFirst("^\\w+:(resource:)?", "")
              : endpoint.path();
      resource(owner, endpoint.part(), uri, atStart);
    }
  }

  /** Only a warning, since the file is read for each input and may arrive later. */
  private void checkJoinedFile(EndpointUse join) {
    String name = join.option("with");
    if (!name.isEmpty()
        && !name.contains(EndpointUse.COMPUTED)
        && !Files.isRegularFile(files.folder().resolve(name))) {
      findings.warn(
          join.partOf("with"),
          "there is no file %s to join with, and inputs wait until there is (add it, or mend the path)"
              .formatted(name));
    }
  }

  private void resource(Path owner, RouteNode part, String uri, boolean required) {
    String pattern = uri.replaceAll("\\$\\{[^{}]*}", "\\${}");
    RouteResourceLoader.fileOf(pattern, files.folder(), context)
        .ifPresent(
            file -> {
              read(owner, file);
              if (required && !Files.isRegularFile(files.locate(file.toString()))) {
                findings.error(
                    part, "there is no file " + files.nameOf(file) + " (add it, or mend the path)");
              }
            });
  }

  /** A computed path stands for every file in the routes folder that it could name. */
  private void read(Path user, Path file) {
    if (!file.toString().contains(EndpointUse.COMPUTED)) {
      add(user, file);
      return;
    }
    Path fixed =
        Path.of(file.toString().split(Pattern.quote(EndpointUse.COMPUTED), 2)[0] + "_")
            .resolveSibling("");
    if (fixed.startsWith(files.folder())) {
      Pattern pattern = wildcard(file.toString());
      try (Stream<Path> all = Files.walk(fixed, file.getNameCount() - fixed.getNameCount())) {
        all.filter(each -> pattern.matcher(each.toString()).matches() && Files.isRegularFile(each))
            .forEach(each -> add(user, each));
      } catch (IOException | UncheckedIOException noSuchFolder) {
        add(user, fixed);
      }
    }
  }

  private static Pattern wildcard(String text) {
    return Pattern.compile(Pattern.quote(text).replace(EndpointUse.COMPUTED, "\\E.*\\Q"));
  }

  /** To be called once every route has been noted. */
  Map<String, Set<String>> byRouteFile(List<String> routeFiles, List<RouteNode> entries)
      throws IOException {
    List<String> named = RouteFolderSnapshot.namedFilesIn(files.copy());
    for (String file : routeFiles) {
      addNamed(file, of(names, file), named);
      String text = texts.getOrDefault(file, new StringBuilder()).toString();
      entries.stream()
          .filter(entry -> GLOBAL.contains(entry.key()) || declaresBeanIn(entry, text))
          .forEach(entry -> add(Path.of(file), entry.file()));
    }
    Set<String> followed = new HashSet<>(routeFiles);
    Map<String, Set<String>> closures = new TreeMap<>();
    for (String file : routeFiles) {
      Set<String> used = of(closures, file);
      Deque<String> left = new ArrayDeque<>(of(direct, file));
      while (!left.isEmpty()) {
        String next = left.pop();
        if (followed.add(next)) {
          follow(next, named);
        }
        if (!next.equals(file) && used.add(next)) {
          left.addAll(of(direct, next));
        }
      }
    }
    return closures;
  }

  private static boolean declaresBeanIn(RouteNode entry, String text) {
    return entry.key().equals("beans")
        && entry.children().stream().anyMatch(bean -> text.contains(bean.text("name")));
  }

  private void addNamed(String user, Set<String> values, List<String> named) {
    for (String value : values) {
      Pattern pattern = Pattern.compile("[^/]+/" + wildcard(value) + "(\\.(ya?ml|json))?");
      named.stream().filter(name -> pattern.matcher(name).matches()).forEach(of(direct, user)::add);
    }
  }

  /** Notes the files that a schema, template, map, stylesheet or XSD refers to in its turn. */
  private void follow(String name, List<String> named) throws IOException {
    Path file = files.folder().resolve(name);
    Path version = files.locate(name);
    if (!Files.isRegularFile(version)) {
      return;
    }
    if (named.contains(name)) {
      Set<String> values =
          VALUE
              .matcher(new String(Files.readAllBytes(version), UTF_8))
              .results()
              .map(value -> value.group(1))
              .collect(Collectors.toSet());
      addNamed(name, values, named);
      values.stream()
          .filter(value -> value.matches("[^\\p{Cntrl}]+/.+\\.(ya?ml|json)"))
          .forEach(value -> add(file, file.resolveSibling(value)));
    } else if (name.matches("(?i).*\\.(xslt?|xsd)")) {
      followXml(file, version);
    }
  }

  private void followXml(Path file, Path version) throws IOException {
    DefaultHandler references =
        new DefaultHandler() {
          @Override
          public InputSource resolveEntity(String publicId, String systemId) {
            return new InputSource(new StringReader(""));
          }

          @Override
          public void startElement(String uri, String local, String tag, Attributes attributes) {
            if (tag.matches("(.*:)?(include|import|redefine)")) {
              Stream.of("href", "schemaLocation")
                  .flatMap(key -> Stream.ofNullable(attributes.getValue(key)))
                  .flatMap(
                      target ->
                          RouteResourceLoader.fileOf(target, file.resolveSibling(""), context)
                              .stream())
                  .forEach(target -> add(file, target));
            }
          }
        };
    try (InputStream in = Files.newInputStream(version)) {
      SAXParserFactory.newDefaultInstance().newSAXParser().parse(in, references);
    } catch (SAXException | ParserConfigurationException e) {
      int line = e instanceof SAXParseException place ? Math.max(0, place.getLineNumber()) : 0;
      findings.add(true, file, line, "this is not well-formed XML: " + e.getMessage());
    }
  }
}
