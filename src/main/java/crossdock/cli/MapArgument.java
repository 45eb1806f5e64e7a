package crossdock.cli;

import crossdock.convert.Converter;
import crossdock.convert.FileLookup;
import crossdock.convert.ReadRequest;
import crossdock.format.FileNames;
import crossdock.routes.RouteFolders;
import crossdock.routes.RouteResources;
import crossdock.settings.Settings;
import crossdock.transform.LookupTable;
import crossdock.transform.Lookups;
import crossdock.transform.PreparedStep;
import crossdock.transform.StepResources;
import crossdock.transform.Steps;
import crossdock.transform.map.CompiledMap;
import crossdock.transform.map.MapFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The argument {@code --map}, of the commands that read an input. */
final class MapArgument implements AutoCloseable {
  private static final Pattern PLACEHOLDER =
      Pattern.compile("\\{\\{\\s*(env:)?([^:]*?)\\s*(?::(.*))?}}");

  private final Terminal terminal;
  private @Nullable String given;
  private @Nullable RouteResources declared;

  MapArgument(Terminal terminal) {
    this.terminal = terminal;
  }

  void declareIn(CommandSyntax syntax) {
    syntax.option(
        "--map",
        "FILE",
        String.class,
        "A map that reshapes the records, after any --schema; or the name of one in routes/maps.",
        text -> given = text);
  }

  /**
   * The map as a step, if one is given. It has the settings and lookup tables of the routes folder
   * that it lies in, or else of its own folder.
   */
  Optional<PreparedStep> step(Converter converter) throws IOException {
    if (given == null) {
      return Optional.empty();
    }
    Path file = Path.of(given);
    if (!Files.exists(file) && given.matches("[^./\\\\]+")) {
      file = MapFolder.file(RoutesFolder.usual().resolve(MapFolder.NAME), given);
    }
    String text = MapFolder.text(file);
    Path folder = file.toAbsolutePath().normalize().resolveSibling("");
    Path routes = folder.endsWith(MapFolder.NAME) ? folder.resolveSibling("") : folder;
    Settings settings = Settings.load(routes, terminal.environment(), Map.of());
    Map<String, LookupTable> tables = tablesBeside(folder, converter);
    if (Files.exists(routes.resolve(Settings.FILE))) {
      declared =
          new RouteResources(
              settings, RouteFolders.ofCommand(routes, settings), converter, Steps.installed());
      declared.resources().lookups().all().forEach(table -> tables.put(table.name(), table));
    }
    Lookups lookups = new Lookups(List.copyOf(tables.values()));
    StepResources resources =
        new StepResources(
            lookups,
            folder,
            placeholder -> setting(placeholder, settings),
            StepResources.of(lookups).files());
    return Optional.of(CompiledMap.of(file.toString(), text, resources).step());
  }

  /** Each is read only if the map names it. */
  private static Map<String, LookupTable> tablesBeside(Path folder, Converter converter)
      throws IOException {
    Path scratch = Path.of(System.getProperty("java.io.tmpdir"));
    Map<String, LookupTable> tables = new HashMap<>();
    List<Path> maps = MapFolder.files(folder);
    try (Stream<Path> beside = Files.list(folder)) {
      for (Path file : beside.filter(Files::isRegularFile).sorted().toList()) {
        String name = file.getFileName().toString();
        if (!maps.contains(file) && converter.formats().forFileName(name).isPresent()) {
          FileLookup source = new FileLookup(file, ReadRequest.UNAIDED, converter, scratch);
          tables.putIfAbsent(FileNames.stem(name), new LookupTable(FileNames.stem(name), source));
        }
      }
    }
    return tables;
  }

  /** Takes a setting's name or {@code env:NAME}, and after a colon any default, as a route does. */
  private String setting(String placeholder, Settings settings) {
    Matcher parts = PLACEHOLDER.matcher(placeholder);
    String value = null;
    if (parts.matches()) {
      String name = parts.group(2);
      value = parts.group(1) == null ? settings.find(name) : terminal.environment().get(name);
      value = value == null ? parts.group(3) : value;
    }
    if (value == null) {
      throw StepResources.unset(placeholder);
    }
    return value;
  }

  @Override
  public void close() throws IOException {
    if (declared != null) {
      declared.close();
    }
  }
}
