package crossdock.routes.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import crossdock.routes.Plugins;
import crossdock.routes.RouteFolders;
import crossdock.service.Service;
import crossdock.service.access.AccessSettings;
import crossdock.settings.Setting;
import crossdock.settings.Settings;
import crossdock.testing.PluginBuild;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.SocketTimeoutException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

class RoutesCheckerTest {
  private static final RoutesChecker CHECKER =
      new RoutesChecker(Plugins.none(), AccessSettings::mistakesIn);
  private static final Path RESOURCES = Path.of("src/test/resources/crossdock/service");
  private static final Pattern MARK = Pattern.compile("(.*?)  <([!?]) (.*)");

  @TempDir Path temp;

  private record Expected(String start, String text) {}

  @TestFactory
  Stream<DynamicTest> explainsEachTypicalMistakeAtItsLine() throws IOException {
    return Stream.of(Files.readString(RESOURCES.resolve("route-mistakes.txt")).split("(?m)^== "))
        .skip(1)
        .map(
            text ->
                DynamicTest.dynamicTest(
                    text.lines().findFirst().orElseThrow(), () -> explains(text)));
  }

  private void explains(String mistake) throws IOException {
    Path routes = Files.createTempDirectory(temp, "routes");
    List<Expected> expected = new ArrayList<>();
    for (String file : Stream.of(mistake.split("(?m)^-- ")).skip(1).toList()) {
      List<String> lines = new ArrayList<>(file.lines().toList());
      String name = lines.remove(0);
      for (int i = 0; i < lines.size(); i++) {
        Matcher mark = MARK.matcher(lines.get(i));
        if (mark.matches()) {
          lines.set(i, mark.group(1));
          String kind = mark.group(2).equals("?") ? "warning: " : "";
          expected.add(new Expected(name + " line " + (i + 1) + ": " + kind, mark.group(3)));
        }
      }
      write(routes.resolve(name), String.join("\n", lines));
    }
    expected.sort(Comparator.comparing(each -> each.start().split(" ", 2)[0]));

    List<Finding> found = check(routes, Map.of()).findings();

    String all =
        mistake.lines().findFirst().orElseThrow() + found.stream().map(Finding::describe).toList();
    assertThat(found.size()).as("%s", all).isPositive().isEqualTo(expected.size());
    for (int i = 0; i < found.size(); i++) {
      Expected each = expected.get(i);
      assertThat(found.get(i).describe())
          .as("%s", all)
          .startsWith(each.start())
          .contains(each.text());
      assertThat(found.get(i).isError())
          .as("%s", all)
          .isEqualTo(!each.start().endsWith("warning: "));
    }
  }

  @TestFactory
  Stream<DynamicTest> findsNothingInWhatIsShipped() throws IOException {
    try (Stream<Path> examples = Files.list(Path.of("routes/examples"))) {
      return Stream.concat(
              Stream.of(Path.of("routes")), examples.filter(Files::isDirectory).toList().stream())
          .map(
              folder ->
                  DynamicTest.dynamicTest(
                      folder.toString(), () -> assertThat(withItsPlugins(folder)).isEmpty()));
    }
  }

  private List<Finding> withItsPlugins(Path folder) throws IOException {
    if (!Files.isDirectory(folder.resolve("src"))) {
      return check(folder, Map.of()).findings();
    }
    Path built = PluginBuild.ofExample(folder.getFileName().toString(), temp);
    try (Plugins plugins = Plugins.in(built.resolve(Plugins.FOLDER))) {
      Settings settings = Settings.load(built, Map.of(), Map.of());
      return new RoutesChecker(plugins, AccessSettings::mistakesIn)
          .check(RouteFolders.ofCommand(built, settings), settings)
          .findings();
    }
  }

  @Test
  void findsNothingInRoutesThatTheServiceStarts() throws Exception {
    Path routes = RESOURCES.resolve("sound-routes");
    Map<String, String> flags =
        Map.of(
            Setting.DATA.key(), temp.toString(),
            Setting.HTTP_PORT.key(), "0",
            Setting.BROKER_PORT.key(), "0");
    try (Service service = new Service(routes, Settings.load(routes, Map.of(), flags))) {
      assertThat(service.start().sources()).containsKeys("parameters", "patterns", "made-1");
    }

    assertThat(described(routes, Map.of())).isEmpty();
  }

  @Test
  void connectsToNothingAndMakesNothing() throws IOException {
    try (ServerSocket server = new ServerSocket(0, 8, InetAddress.getLoopbackAddress())) {
      String address = "127.0.0.1:" + server.getLocalPort();
      Path routes = temp.resolve("routes");
      write(
          routes.resolve("application.properties"),
          """
          crossdock.database.far.url = jdbc:postgresql://%s/shop
          crossdock.database.near.url = jdbc:sqlite:{{routes}}/shop.db
          crossdock.lookup.rates.database = far
          crossdock.lookup.rates.query = select 1
          """
              .formatted(address));
      write(
          routes.resolve("a.yaml"),
          """
          - beans:
              - name: made
                type: java.io.FileOutputStream
                constructors:
                  0: "{{routes}}/made"
          """
              + route(
                  "records:read?rejects=file:{{data}}/rejects",
                  "durable:records:load?database=near&table=orders",
                  "durable:http://" + address));

      assertThat(described(routes, Map.of())).isEmpty();

      try (Stream<Path> files = Files.walk(temp)) {
        assertThat(files.skip(1).map(file -> file.getFileName().toString()))
            .containsExactlyInAnyOrder("routes", "a.yaml", "application.properties");
      }
      server.setSoTimeout(1);
      assertThatThrownBy(server::accept).isInstanceOf(SocketTimeoutException.class);
    }
  }

  @Test
  void tellsTheSchemasOfEachFile() throws IOException {
    write(temp.resolve("schemas/orders.yaml"), "schema: shared.json");
    write(temp.resolve("schemas/shared.json"), "{\"fields\": [{\"name\": \"id\"}]}");
    write(temp.resolve("schemas/unused.yaml"), "fields: [{name: id}]");
    write(temp.resolve("a.yaml"), route("records:read?schema=orders"));
    write(temp.resolve("b.yaml"), "[]");

    assertThat(check(temp, Map.of()).usesByFile())
        .isEqualTo(
            Map.of(
                "a.yaml",
                Set.of("schemas/orders.yaml", "schemas/shared.json"),
                "b.yaml",
                Set.of()));
  }

  @Test
  void judgesTheEnvironmentToo() throws IOException {
    write(temp.resolve("a.yaml"), route("records:query?database=shop&sql=select 1"));
    Map<String, String> environment =
        Map.of(
            "CROSSDOCK_HTTP_PROT", "1",
            "CROSSDOCK_BROKER_PORT", "70000",
            "CROSSDOCK_DATABASE_SHOP_URL", "jdbc:sqlite::memory:",
            "CROSSDOCK_LIMITS_RECORDSIZE", "1MB",
            "CROSSDOCK_DEBUG", "1",
            "CROSSDOCK_LOG_LEVEL", "WARN",
            "CROSSDOCK_SERVICE_HOST", "set by Kubernetes");

    assertThat(described(temp, environment))
        .containsExactly(
            "the environment variable CROSSDOCK_BROKER_PORT: crossdock.broker.port takes a port from 0 to 65535",
            "warning: unknown environment variable 'CROSSDOCK_HTTP_PROT': did you mean 'CROSSDOCK_HTTP_PORT'?");
  }

  @Test
  void neverShowsASecret() throws IOException {
    write(temp.resolve("application.properties"), "erp.password = hunter2" + "x".repeat(80));
    write(
        temp.resolve("a.yaml"),
        route(
            "records:convert?format={{erp.password}}",
            "file:out?flatten={{erp.token}}",
            "direct:{{erp.token}}",
            "records:read?http://me:hunter4@localhost"));
    write(temp.resolve("b.yaml"), "- route:\n    id: \"http://me:hunter5@localhost\" x\n");

    assertThat(described(temp, Map.of("ERP_TOKEN", "hunter3")))
        .hasSize(4)
        .noneMatch(line -> line.contains("hunter"));
  }

  private static String route(String... destinations) {
    return "- route:\n    id: a\n    from:\n      uri: \"file:{{data}}/in\"\n      steps:\n"
        + Stream.of(destinations)
            .map("        - to: \"%s\"\n"::formatted)
            .collect(Collectors.joining());
  }

  private static void write(Path file, String text) throws IOException {
    Files.createDirectories(file.getParent());
    Files.writeString(file, text);
  }

  private List<String> described(Path routes, Map<String, String> environment) throws IOException {
    return check(routes, environment).findings().stream().map(Finding::describe).toList();
  }

  private CheckReport check(Path routes, Map<String, String> environment) throws IOException {
    Map<String, String> flags = Map.of(Setting.DATA.key(), temp.resolve("data").toString());
    Settings settings = Settings.load(routes, environment, flags);
    return CHECKER.check(RouteFolders.ofCommand(routes, settings), settings);
  }
}
