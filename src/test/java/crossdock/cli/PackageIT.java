package crossdock.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import crossdock.testing.Compose;
import crossdock.testing.Servers;
import crossdock.testing.ServiceProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The archive, unpacked outside the checkout, read-only, in a folder with spaces in its name, and
 * called through a link. The image has the same layout, so Docker's settings are tried on it too.
 */
class PackageIT {
  private static final String PASSWORD = "the admin's password";
  private static final Map<String, String> ONLY_JAVA =
      Map.of("PATH", "/usr/bin:/bin", "JAVA_HOME", System.getProperty("java.home"));

  @TempDir static Path installed;
  private static Path home;
  private static Path launcher;

  @TempDir Path work;

  private record Outcome(int status, String output) {}

  @BeforeAll
  static void unpack() throws Exception {
    String name =
        "crossdock-" + manifest(Path.of("target/crossdock.jar")).getValue("Implementation-Version");
    Path archive = Path.of("target", name + ".tar.gz").toAbsolutePath();
    if (Files.notExists(archive)) {
      Servers.missing("the archive, which mvn package builds without -Dquick");
    }
    Path parent = Files.createDirectory(installed.resolve("my programs"));
    succeed(parent, "tar", "-xzf", archive.toString());
    succeed(parent, "chmod", "-R", "a-w", name);
    home = parent.resolve(name);
    launcher =
        Files.createSymbolicLink(
            installed.resolve("crossdock"), installed.relativize(home.resolve("bin/crossdock")));
  }

  @AfterAll
  static void allowRemoval() throws Exception {
    succeed(installed, "chmod", "-R", "u+w", ".");
  }

  private static Attributes manifest(Path jar) throws IOException {
    try (JarFile file = new JarFile(jar.toFile())) {
      return file.getManifest().getMainAttributes();
    }
  }

  private static Outcome run(Path folder, Map<String, String> environment, List<String> command)
      throws IOException, InterruptedException {
    ProcessBuilder builder =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true);
    builder.environment().clear();
    builder.environment().putAll(with(environment, ONLY_JAVA));
    Process process = builder.start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    return new Outcome(process.waitFor(), output);
  }

  private static String succeed(Path folder, String... command) throws Exception {
    Outcome outcome = run(folder, Map.of(), List.of(command));
    assertThat(outcome.status()).as(outcome.output()).isZero();
    return outcome.output();
  }

  private static Map<String, String> with(Map<String, String> some, Map<String, String> more) {
    Map<String, String> all = new HashMap<>(some);
    all.putAll(more);
    return all;
  }

  private static List<Path> filesOfHome() throws IOException {
    try (Stream<Path> files = Files.walk(home)) {
      return files.sorted().toList();
    }
  }

  @Test
  void holdsTheLibrariesThatItNeedsAndNoOthers() throws IOException {
    Path lib = home.resolve("lib");
    String[] needed = manifest(lib.resolve("crossdock.jar")).getValue("Class-Path").split(" ");

    assertThat(Stream.of(lib.resolve("lib").toFile().list()).map("lib/"::concat))
        .containsExactlyInAnyOrder(needed);
    assertThat(Stream.of("LICENSE", "README.md", "docs/operations.md", "deploy/crossdock.service"))
        .allSatisfy(name -> assertThat(home.resolve(name)).isNotEmptyFile());
    assertThat(Files.readString(home.resolve("bin/crossdock.cmd"))).startsWith("@echo off\r\n");
  }

  @Test
  void runsItsStarterRoutesAndWritesNothingIntoItself() throws Exception {
    List<Path> before = filesOfHome();
    try (ServiceProcess service =
        new ServiceProcess(work, Map.of()).launchedBy(launcher, ONLY_JAVA).start().awaitReady()) {
      service.drop("inbox/jsonl/a.csv", "id,name\n017,Łucja\n");

      assertThat(service.awaitFile("outbox/a.jsonl"))
          .isEqualTo("{\"id\":\"017\",\"name\":\"Łucja\"}\n");
      assertThat(service.terminate().get()).as(service.log()).isZero();
    }
    assertThat(filesOfHome()).isEqualTo(before);
  }

  @Test
  void startsRoutesOfYourOwnAndBuildsTheirPlugIns() throws Exception {
    assertThat(succeed(work, launcher.toString(), "init", "mine")).contains("/bin/crossdock' run");

    succeed(work, "cp", "-R", home.resolve("routes/examples/plugin").toString(), ".");
    succeed(work, "chmod", "-R", "u+w", "plugin");
    succeed(work, home.resolve("routes/plugins/build").toString(), "plugin");
    assertThat(work.resolve("plugin/plugins/plugin.jar")).isNotEmptyFile();
  }

  @Test
  void startsWithExactlyTheEnvironmentThatComposeGives() throws Exception {
    Compose compose = new Compose(Map.of("CROSSDOCK_OPERATOR_ADMIN_PASSWORD", PASSWORD));
    Map<String, String> environment = with(compose.environment("crossdock"), ONLY_JAVA);
    String login =
        "Basic " + Base64.getEncoder().encodeToString(("admin:" + PASSWORD).getBytes(UTF_8));
    List<String> healthCheck =
        List.of("sh", "-c", compose.instructions("HEALTHCHECK").get(0).split(" CMD ", 2)[1]);
    try (ServiceProcess service =
        new ServiceProcess(work, Map.of()).launchedBy(launcher, environment)) {
      Map<String, String> port = Map.of("CROSSDOCK_HTTP_PORT", Integer.toString(service.port()));
      assertThat(run(work, port, healthCheck).status()).isOne();

      service.start().awaitReady();

      assertThat(run(work, port, healthCheck).status()).isZero();
      assertThat(service.post("/convert?to=jsonl", "id,name\n1,a\n").statusCode()).isEqualTo(401);
      assertThat(service.post("/convert?to=jsonl", "id,name\n1,a\n", "Authorization", login).body())
          .isEqualTo("{\"id\":\"1\",\"name\":\"a\"}\n");
      assertThat(service.log().lines().filter(line -> line.matches(".* (WARN|ERROR) .*")))
          .singleElement()
          .asString()
          .contains("TLS is off");
    }
  }

  @Test
  void composeKeepsToThisMachineAndSaysWhichPasswordsAreMissing() throws Exception {
    Compose unfilled = new Compose(Map.of());
    Compose filled =
        new Compose(Map.of("CROSSDOCK_BROKER_PASSWORD", "a", "CROSSDOCK_STORE_PASSWORD", "b"));
    List<String> check = unfilled.list("cluster-passwords", "command");

    assertThat(unfilled.services().stream().flatMap(name -> unfilled.list(name, "ports").stream()))
        .isNotEmpty()
        .allMatch(port -> port.startsWith("127.0.0.1:"));
    assertThatThrownBy(() -> unfilled.environment("crossdock"))
        .hasMessageContaining("copy .env.example to .env");
    Outcome refused = run(work, unfilled.environment("cluster-passwords"), check);
    assertThat(refused.status()).isOne();
    assertThat(refused.output()).contains("CROSSDOCK_STORE_PASSWORD in .env");
    assertThat(run(work, filled.environment("cluster-passwords"), check).status()).isZero();
  }
}
