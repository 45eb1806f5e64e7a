package crossdock.service;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Runs an example together with further routes. */
final class ExampleCopy {
  private static final Path EXAMPLES = Path.of("routes", "examples");

  private ExampleCopy() {}

  /** Its routes go in {@code routes/} below {@code folder}, and its data in {@code data/}. */
  static RunningService run(String example, Path folder, String moreRoutes, String... settings)
      throws IOException {
    Path routes = Files.createDirectories(folder.resolve("routes"));
    for (String name : List.of("routes.yaml", "application.properties")) {
      Files.copy(EXAMPLES.resolve(example).resolve(name), routes.resolve(name));
    }
    Files.writeString(routes.resolve("more.yaml"), moreRoutes);
    return new RunningService(routes, folder.resolve("data"), settings);
  }

  static String sample(String example, String name) throws IOException {
    return Files.readString(EXAMPLES.resolve(example).resolve("samples").resolve(name));
  }
}
