package crossdock.routes;

import static crossdock.testing.Client.soon;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import crossdock.format.Declaration;
import crossdock.format.Format;
import crossdock.format.Formats;
import crossdock.format.conformance.Conformance;
import crossdock.record.UsageException;
import crossdock.service.RunningService;
import crossdock.testing.PluginBuild;
import java.io.IOException;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.camel.component.log.LogComponent;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PluginsIT {
  @TempDir static Path built;
  private static Path example;
  private static Plugins loaded;

  @TempDir Path folder;

  @BeforeAll
  static void build() throws IOException {
    example = PluginBuild.ofExample("plugin", built);
    loaded = Plugins.in(example.resolve("plugins"));
  }

  @AfterAll
  static void unload() throws IOException {
    loaded.close();
  }

  @TestFactory
  Stream<DynamicTest> theExamplesFormatConforms() {
    return Conformance.of(loaded.formats(), loaded.formats().named("cards"));
  }

  @Test
  void theServiceUsesItsFormatAndStep() throws IOException {
    try (RunningService service = new RunningService(example, folder)) {
      service.drop("customers/a.csv", Files.readString(example.resolve("samples/customers.csv")));

      assertThat(service.awaitFile("outbox/a.cards"))
          .isEqualTo("[card]\nname=Zoë Brandt\naccount=************9012\n\n");
    }
  }

  @Test
  void twoJarsThatClaimOneNameAreBothNamed() throws IOException {
    Files.copy(example.resolve("plugins/plugin.jar"), folder.resolve("cards-1.jar"));
    Files.copy(example.resolve("plugins/plugin.jar"), folder.resolve("cards-2.jar"));

    assertThatThrownBy(() -> Plugins.in(folder))
        .hasMessageContainingAll("cards-1.jar and ", "cards-2.jar claim the format cards");
  }

  @ParameterizedTest
  @CsvSource({
    "crossdock.format.Format, crossdock.format.csv.CsvFormat, both Crossdock itself and",
    "org/apache/camel/component/file, class=a.B, claim the Camel component file",
    "crossdock.transform.Step, gone.Step, the class gone.Step is missing",
    "crossdock.format.Format, java.lang.String, cannot be loaded"
  })
  void aJarThatCannotBeUsedIsNamed(String service, String content, String cause)
      throws IOException {
    writeJar(service, content);

    assertThatThrownBy(() -> Plugins.in(folder))
        .isInstanceOf(UsageException.class)
        .hasMessageContainingAll("odd.jar", cause);
  }

  private void writeJar(String service, String content) throws IOException {
    try (ZipOutputStream jar =
        new ZipOutputStream(Files.newOutputStream(folder.resolve("odd.jar")))) {
      jar.putNextEntry(new ZipEntry("META-INF/services/" + service));
      jar.write(content.getBytes(UTF_8));
    }
  }

  @Test
  void aSecondCopyOfALaterCamelJarIsPassedOver() throws IOException {
    writeJar("org/apache/camel/component/later", "class=" + LogComponent.class.getName());
    try (Plugins plugins = Plugins.in(folder)) {
      assertThat(plugins.warnings()).singleElement().asString().contains("odd.jar is passed over");
      assertThat(((URLClassLoader) plugins.loader()).getURLs()).isEmpty();
    }
  }

  @Test
  void aUsersComponentKeepsANameThatIsBuiltInLater() throws IOException {
    source("META-INF/services/org/apache/camel/component/later", "class=toy.Component");
    source(
        "toy/Component.java",
        "package toy; public class Component extends org.apache.camel.component.direct.DirectComponent {}");
    PluginBuild.run(folder.resolve("routes"));
    String routes =
        RunningService.route("ask", "platform-http:/ask", "later:answer")
            + RunningService.route("answer", "later:answer", "language:constant:mine");
    try (Plugins plugins = Plugins.in(folder.resolve("routes/plugins"));
        RunningService service = RunningService.of(folder, routes)) {
      assertThat(plugins.warnings()).singleElement().asString().contains("component later");
      assertThat(service.get("/ask").body()).isEqualTo("mine");
    }
  }

  @Test
  void aUsersFormatKeepsANameThatIsBuiltInLater() {
    Format mine = loaded.formats().named("cards");
    Format sameName = new LaterFormat(mine.declaration());
    assertThat(new Formats(List.of(sameName, mine)).all()).containsExactly(mine);
    assertThat(new Formats(List.of(mine, sameName)).all()).containsExactly(mine);
    assertThatThrownBy(() -> new Formats(List.of(mine, mine))).hasMessageContaining("two formats");
  }

  @Test
  void aUsersStepKeepsANameThatIsBuiltInLater() throws IOException {
    Path routes = folder.resolve("routes");
    try (Stream<Path> files = Files.walk(Path.of("routes/examples/plugin/src"))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        source(
            Path.of("routes/examples/plugin/src").relativize(file).toString(),
            Files.readString(file).replace("\"mask\"", "\"map\""));
      }
    }
    PluginBuild.run(routes);
    String yaml =
        RunningService.route(
            "a",
            "platform-http:/a",
            "records:read",
            "records:map?field=id",
            "records:write?format=jsonl");
    try (Plugins plugins = Plugins.in(routes.resolve("plugins"));
        RunningService service = RunningService.of(folder, yaml)) {
      assertThat(plugins.warnings()).singleElement().asString().contains("the step map of");
      assertThat(service.post("/a", "id,part\n12345678,bolt\n").body()).contains("****5678");
    }
  }

  private record LaterFormat(Declaration declaration) implements Format {}

  @Test
  void aFileThatIsNoJarIsNamed() throws IOException {
    Files.writeString(folder.resolve("half.jar"), "PK");

    assertThatThrownBy(() -> Plugins.in(folder)).hasMessageContaining("half.jar is not a JAR");
  }

  @Test
  void routesUseAComponentADriverAndClassesFromAJar() throws IOException {
    source("META-INF/services/java.sql.Driver", "toy.Driver");
    source("META-INF/services/org/apache/camel/component/toy", "class=toy.Component");
    source(
        "toy/Component.java",
        "package toy; public class Component extends org.apache.camel.component.direct.DirectComponent {}");
    source("toy/Part.java", "package toy; public record Part(String name, int count) {}");
    source(
        "toy/Driver.java",
        """
        package toy;
        public class Driver extends org.sqlite.JDBC {
          public boolean acceptsURL(String url) { return url.startsWith("jdbc:toy:"); }
          public java.sql.Connection connect(String url, java.util.Properties given) throws java.sql.SQLException {
            return acceptsURL(url) ? super.connect(url.replace("jdbc:toy:", "jdbc:sqlite:"), given) : null;
          }
        }
        """);
    PluginBuild.run(folder.resolve("routes"));
    String routes =
        RunningService.route("ask", "platform-http:/ask", "toy:query")
            + RunningService.route(
                "query",
                "toy:query",
                "records:query?database=toy&sql=select 42 as answer",
                "records:write?format=csv")
            + """
            - route:
                id: parts
                from:
                  uri: "file:{{data}}/parts"
                  steps:
                    - to: "records:read?classes=toy.Part&rejects=file:{{data}}/rejects"
                    - split:
                        simple: "${body}"
                        streaming: true
                        steps:
                          - filter:
                              simple: "${body.count()} > 1"
                              steps:
                                - to: "records:write?format=jsonl"
                                - to: "file:{{data}}/outbox"
            """;

    try (RunningService service =
        RunningService.of(folder, routes, "crossdock.database.toy.url", "jdbc:toy::memory:")) {
      assertThat(service.get("/ask").body()).isEqualToNormalizingNewlines("answer\n42\n");

      service.drop("parts/a.csv", "name,count\nbolt,2\nnut,1\npin,many\n");
      assertThat(service.awaitFile("outbox/a.jsonl"))
          .isEqualTo("{\"name\":\"bolt\",\"count\":2}\n");
      soon().until(() -> service.list("rejects").stream().anyMatch(name -> name.endsWith(".csv")));
      assertThat(service.awaitFile("rejects/" + service.list("rejects").get(0)))
          .contains("'many' does not fit the Java type int");
    }
    assertThatThrownBy(() -> DriverManager.getDriver("jdbc:toy:")).isInstanceOf(SQLException.class);
  }

  @Test
  void aClassThatIsMissingStopsTheStart() {
    assertThatThrownBy(
            () ->
                RunningService.of(
                    folder,
                    RunningService.route("a", "direct:a", "records:read?classes=gone.Part")))
        .hasMessageContaining("the class 'gone.Part' cannot be loaded");
  }

  private void source(String path, String text) throws IOException {
    Path file = folder.resolve("routes/src").resolve(path);
    Files.createDirectories(file.getParent());
    Files.writeString(file, text);
  }
}
