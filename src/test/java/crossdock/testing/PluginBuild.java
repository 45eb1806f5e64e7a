package crossdock.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Builds routes folders that have Java sources, with the command that users run. */
public final class PluginBuild {
  private PluginBuild() {}

  /** A copy of an example below {@code parent}, with its plug-in built. */
  public static Path ofExample(String name, Path parent) throws IOException {
    Path example = Path.of("routes", "examples", name);
    Path copy = parent.resolve(name);
    try (Stream<Path> files = Files.walk(example)) {
      for (Path file : files.toList()) {
        Files.copy(file, copy.resolve(example.relativize(file).toString()));
      }
    }
    run(copy);
    return copy;
  }

  public static void run(Path routes) throws IOException {
    ProcessBuilder command =
        new ProcessBuilder("routes/plugins/build", routes.toString()).redirectErrorStream(true);
    command.environment().put("CROSSDOCK_CLASSPATH", System.getProperty("java.class.path"));
    command.environment().put("JAVA_HOME", System.getProperty("java.home"));
    Process build = command.start();
    String output = new String(build.getInputStream().readAllBytes(), UTF_8);
    assertThat(build.onExit().join().exitValue()).as(output).isZero();
  }
}
