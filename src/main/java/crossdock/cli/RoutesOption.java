package crossdock.cli;

import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The {@code --routes} option of every command that works on a routes folder. */
final class RoutesOption {
  private @Nullable Path given;

  void declareIn(CommandSyntax syntax) {
    syntax.option(
        "--routes",
        "DIR",
        Path.class,
        "The routes folder (default: ./routes, or else the shipped one).",
        value -> given = value);
  }

  Path folder() throws NoSuchFileException {
    return RoutesFolder.find(given);
  }
}
