package crossdock.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** {@code crossdock init}: writes a small routes folder to start from. */
final class InitCommand {
  private static final List<String> FILES =
      List.of(
          "application.properties",
          "orders.yaml",
          "schemas/order.yaml",
          "samples/orders.csv",
          "tests/orders.yaml");
  private final Terminal terminal;
  private Path folder = Path.of("");

  InitCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  CommandSyntax syntax() {
    return new CommandSyntax(
            "init", "Write a small routes folder with a schema, a sample and a test.", this::call)
        .operand(
            "DIR",
            "The folder to write. Nothing in it is overwritten.",
            text -> folder = Path.of(text));
  }

  private int call() throws IOException {
    List<String> obstacles = obstacles();
    if (!obstacles.isEmpty()) {
      terminal
          .err()
          .println("Nothing was written, since this is in the way (choose another folder):");
      obstacles.forEach(each -> terminal.err().println("  " + each));
      return ExitStatus.REFUSED;
    }
    for (String name : FILES) {
      Files.createDirectories(requireNonNull(folder.resolve(name).toAbsolutePath().getParent()));
    }
    for (String name : FILES) {
      try (InputStream in = resource("routes/" + name)) {
        Files.copy(in, folder.resolve(name));
      }
    }
    try (InputStream in = resource("next.txt")) {
      terminal
          .err()
          .print(
              new String(in.readAllBytes(), UTF_8)
                  .replace("COMMAND", launcher())
                  .replace("DIR", RoutesFolder.shown(folder)));
      terminal.err().flush();
    }
    return ExitStatus.DONE;
  }

  /** The files that are there already, and whatever stands where a folder must be. */
  private List<String> obstacles() {
    Set<Path> found = new LinkedHashSet<>();
    for (String name : FILES) {
      Path file = folder.resolve(name).toAbsolutePath();
      for (Path each = file; each != null; each = each.getParent()) {
        if (Files.exists(each, LinkOption.NOFOLLOW_LINKS)
            && (each.equals(file) || !Files.isDirectory(each))) {
          found.add(each);
        }
      }
    }
    return found.stream().map(RoutesFolder::shown).toList();
  }

  /** How to call Crossdock from the working directory. */
  private static String launcher() {
    String home = System.getProperty("crossdock.home");
    if (home == null) {
      return "crossdock";
    }
    Path inArchive = Path.of(home, "bin", "crossdock");
    String shown =
        RoutesFolder.shown(Files.exists(inArchive) ? inArchive : Path.of(home, "crossdock"));
    return shown.contains("/") ? shown : "./" + shown;
  }

  private static InputStream resource(String name) {
    return requireNonNull(InitCommand.class.getResourceAsStream("init/" + name), name);
  }
}
