package crossdock.cli;

import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The {@code --routes} option of every command that works on a routes folder. */
final class RoutesOption {
  @Option(
      names = "--routes",
      paramLabel = "DIR",
      description = "The routes folder (default: ./routes, or else the shipped one).")
  private @Nullable Path given;

  Path folder() throws NoSuchFileException {
    return RoutesFolder.find(given);
  }
}
