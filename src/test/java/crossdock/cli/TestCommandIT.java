package crossdock.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import crossdock.testing.Client;
import crossdock.testing.PluginBuild;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.InetSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPath;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.w3c.dom.Document;

class TestCommandIT {
  private static final Path FIXTURE = Path.of("src/test/resources/crossdock/cli/cases");

  @TempDir Path folder;

  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final StringWriter err = new StringWriter();
  private final Map<String, String> environment = new HashMap<>();

  private int run(String... arguments) {
    return Crossdock.run(
        new Terminal(
            InputStream.nullInputStream(), out, new PrintWriter(err, true), false, environment),
        arguments);
  }

  private String output() {
    return out.toString(UTF_8) + err;
  }

  private static List<Path> tree(Path root) throws IOException {
    try (Stream<Path> all = Files.walk(root)) {
      return all.sorted().toList();
    }
  }

  /** The fixture's routes with one of its case files. */
  private Path routes(String cases) throws IOException {
    Path routes = folder.resolve("routes");
    for (Path each : tree(FIXTURE)) {
      if (!each.getParent().endsWith("tests") || each.endsWith(cases)) {
        Files.copy(each, routes.resolve(FIXTURE.relativize(each)));
      }
    }
    environment.put("REAL_FOLDER", folder.resolve("real").toString());
    environment.put("TMPDIR", folder.toString());
    environment.put("RECEIVER_PORT", Integer.toString(Client.freePort()));
    return routes;
  }

  static Stream<Path> shippedFolders() throws IOException {
    try (Stream<Path> examples = Files.list(Path.of("routes", "examples"))) {
      return Stream.concat(
          Stream.of(Path.of("routes")),
          examples.filter(Files::isDirectory).sorted().toList().stream());
    }
  }

  @ParameterizedTest
  @MethodSource("shippedFolders")
  void theShippedRoutesAndEveryExamplePassTheirCases(Path shipped) throws IOException {
    Path routes =
        Files.isDirectory(shipped.resolve("src"))
            ? PluginBuild.ofExample(shipped.getFileName().toString(), folder)
            : shipped;

    assertThat(run("test", "--routes", routes.toString())).as(this::output).isZero();
  }

  @Test
  void passesWithoutTouchingAnything() throws IOException {
    Path routes = routes("passing.yaml");
    Files.writeString(
        Files.createDirectories(folder.resolve("real/in")).resolve("a.csv"), "id\n1\n");
    List<Path> before = tree(folder);
    try (ServerSocketChannel receiver = ServerSocketChannel.open()) {
      receiver.bind(new InetSocketAddress("127.0.0.1", 0)).configureBlocking(false);
      environment.put("RECEIVER_PORT", Integer.toString(receiver.socket().getLocalPort()));

      assertThat(run("test", "--routes", routes.toString())).as(this::output).isZero();

      assertThat(receiver.accept()).isNull();
    }
    assertThat(output()).contains("11 passed, 0 failed");
    assertThat(tree(folder)).isEqualTo(before);
  }

  @Test
  void saysOfEachFailingCaseWhatIsWrong() throws Exception {
    Path routes = routes("failing.yaml");
    Path report = folder.resolve("reports/cases.xml");

    assertThat(run("test", "--routes", routes.toString(), "--junit", report.toString())).isOne();

    Document xml =
        DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder().parse(report.toFile());
    XPath path = XPathFactory.newDefaultInstance().newXPath();
    List<String> lines = Files.readAllLines(routes.resolve("tests/failing.yaml"));
    String name = "";
    int cases = 0;
    for (int i = 1; i < lines.size(); i++) {
      String line = lines.get(i);
      if (line.startsWith("- name: ")) {
        name = line.substring("- name: ".length());
        cases++;
      } else if (line.contains("#> ")) {
        String words =
            line.substring(line.indexOf("#> ") + 3).replace("HERE", Integer.toString(i + 1));
        assertThat(path.evaluate("//testcase[@name='" + name + "']/failure", xml))
            .as(name)
            .contains(words);
        assertThat(output()).contains(words);
      }
    }
    assertThat(output()).contains("0 passed, " + cases + " failed");
    assertThat(path.evaluate("/testsuites/@failures", xml)).isEqualTo(Integer.toString(cases));
  }

  @Test
  void failsAFolderWithoutCases() throws IOException {
    assertThat(run("test", "--routes", routes("none").toString())).isOne();
    assertThat(output()).contains("there are no cases");
  }

  @Test
  void namesTheLineOfBrokenYamlAndRunsTheOtherFiles() throws IOException {
    run("init", folder.toString());
    Files.writeString(folder.resolve("tests/a.yaml"), "- name: a\n\troute: b\n");
    Files.writeString(folder.resolve("tests/b.yaml"), "[]");
    Files.writeString(folder.resolve("tests/c.yaml"), "- expect:\n    {{url}}: {count: 1}\n");

    assertThat(run("test", "--routes", folder.toString())).isOne();
    assertThat(output())
        .contains(
            "tests/a.yaml line 2: this is not YAML",
            "holds no case",
            "tests/c.yaml line 2: put a name or value that starts with {{ in quotes",
            "2 passed, 3 failed");
  }

  @Test
  void initWritesNothingIfAnythingIsInTheWay() throws IOException {
    Files.writeString(folder.resolve("tests"), "mine");
    Files.writeString(
        Files.createDirectory(folder.resolve("schemas")).resolve("order.yaml"), "mine");
    List<Path> before = tree(folder);

    assertThat(run("init", folder.toString())).isOne();

    assertThat(output()).contains("Nothing was written", "schemas/order.yaml", "tests");
    assertThat(tree(folder)).isEqualTo(before);
    assertThat(folder.resolve("schemas/order.yaml")).hasContent("mine");
  }

  @Test
  void casesMeetTheServicesHeaderPolicyAndItsTemplates() throws IOException {
    Path routes = Files.createDirectories(folder.resolve("routes/tests")).getParent();
    Files.writeString(
        routes.resolve("routes.yaml"),
        """
        - routeTemplate:
            id: partner
            parameters: [{name: name}, {name: format}]
            from:
              uri: "platform-http:/{{name}}"
              steps:
                - to: "records:convert?from=csv&format={{format}}"
                - setHeader: {name: seen, simple: "[${header.Authorization}${header.tenant}]"}
                - to: "durable:http://127.0.0.1/{{name}}?forwardHeaders=site"
        - templatedRoute:
            routeTemplateRef: partner
            routeId: acme
            parameters: [{name: name, value: acme}, {name: format, value: json}]
        """);
    String expecting =
        """
        - name: %s
          route: acme
          text: "id,part\\n1,bolt\\n"
          headers: {Authorization: Bearer abc, tenant: east, site: north}
          expect:
            reply: {status: 200}
            "http://127.0.0.1/acme": {headers: {%s}}
        """;
    Files.writeString(
        routes.resolve("tests/cases.yaml"),
        expecting.formatted("forwarded", "seen: '[east]', site: north")
            + expecting.formatted("withheld", "tenant: east"));

    assertThat(run("test", "--routes", routes.toString())).isEqualTo(1);
    assertThat(output())
        .contains(
            "ok    forwarded", "FAIL  withheld", "these headers from a sender: Authorization");
  }
}
