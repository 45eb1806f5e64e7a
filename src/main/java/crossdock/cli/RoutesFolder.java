package crossdock.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the routes folder that a command works on. */
final class RoutesFolder {
  private RoutesFolder() {}

  /** The folder given, or else {@code routes} here, or else the one that came with Crossdock. */
  static Path find(@Nullable Path given) throws NoSuchFileException {
    Path folder = given != null ? given : usual();
    if (!Files.isDirectory(folder)) {
      throw new NoSuchFileException(folder.toString());
    }
    return folder;
  }

  /** The folder to take when none is given. It may not exist. */
  static Path usual() {
    Path here = Path.of("routes");
    return Files.isDirectory(here)
        ? here
        : Path.of(System.getProperty("crossdock.home", ""), "routes");
  }

  /**
   * A path as short as it can be written from the working directory, and safe to paste into a
   * shell.
   */
  static String shown(Path path) {
    Path here = Path.of("").toAbsolutePath();
    Path absolute = path.toAbsolutePath().normalize();
    String text =
        (absolute.startsWith(here) && !absolute.equals(here) ? here.relativize(absolute) : absolute)
            .toString();
    return text.matches("[\\w./-]+") ? text : "'" + text.replace("'", "'\\''") + "'";
  }

  /** The sample files of a routes folder, in order of name. */
  static List<Path> samples(Path routes) throws IOException {
    Path samples = routes.resolve("samples");
    if (!Files.isDirectory(samples)) {
      return List.of();
    }
    try (Stream<Path> files = Files.list(samples)) {
      return files.filter(Files::isRegularFile).sorted().toList();
    }
  }
}
