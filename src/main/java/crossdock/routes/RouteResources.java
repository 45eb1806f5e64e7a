package crossdock.routes;

import crossdock.apiclient.Apis;
import crossdock.background.BackgroundTasks;
import crossdock.camel.records.Resources;
import crossdock.convert.Converter;
import crossdock.convert.Explanation;
import crossdock.convert.FileLookup;
import crossdock.convert.ReadRequest;
import crossdock.database.Databases;
import crossdock.database.Deliveries;
import crossdock.database.Query;
import crossdock.record.UsageException;
import crossdock.report.template.Templates;
import crossdock.schema.ForeignTables;
import crossdock.schema.SchemaFiles;
import crossdock.settings.Durations;
import crossdock.settings.Setting;
import crossdock.settings.SettingGroup;
import crossdock.settings.Settings;
import crossdock.transform.LookupSource;
import crossdock.transform.LookupTable;
import crossdock.transform.Lookups;
import crossdock.transform.Steps;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/**
 * The databases and lookup tables that the settings declare. Making it checks the declarations, and
 * connects to nothing.
 */
public final class RouteResources implements AutoCloseable {
  private static final String LOOKUP = "crossdock.lookup.";
  private static final List<String> DATABASE_KEYS = List.of("url", "user", "password");
  private static final List<String> FILE_KEYS = List.of("file", "format", "schema", "in.");
  private static final List<String> QUERY_KEYS = List.of("database", "query");
  private static final List<String> LOOKUP_KEYS =
      List.of("file", "format", "schema", "in.", "database", "query", "refresh");

  /** Far longer than the time between a delivery's commit and its receipt. */
  private static final Duration DELIVERIES_KEPT = Duration.ofDays(90);

  /** A file that changed more recently may be only half written. */
  private static final Duration QUIET = Duration.ofSeconds(2);

  /** An empty database that needs no server. */
  public static final Databases.Address IN_MEMORY =
      new Databases.Address("jdbc:sqlite::memory:", "", "");

  private final RouteFolders folders;
  private final Converter converter;
  private final Databases databases;
  private final List<Refreshed> tables = new ArrayList<>();
  private final Resources resources;

  private record Refreshed(LookupTable table, Duration interval, @Nullable Path file) {
    void refresh() throws IOException {
      if (file == null || !table.isLoaded() || isQuiet(file)) {
        table.refresh();
      }
    }

    private static boolean isQuiet(Path file) throws IOException {
      Instant changed = Files.getLastModifiedTime(file).toInstant();
      return Duration.between(changed, Instant.now()).abs().compareTo(QUIET) > 0;
    }
  }

  /** Throws a {@link UsageException} for a mistake in the settings. */
  public RouteResources(Settings settings, RouteFolders folders, Converter converter, Steps steps) {
    this(
        settings,
        folders,
        converter,
        steps,
        mistake -> {
          throw mistake;
        });
  }

  /**
   * Gives each mistake in the settings to {@code mistakes}. A database or table that has one is
   * declared all the same, as an empty one, so that the routes that name it can be checked.
   */
  public RouteResources(
      Settings settings,
      RouteFolders folders,
      Converter converter,
      Steps steps,
      Consumer<UsageException> mistakes) {
    this.folders = folders;
    this.converter = converter;
    Map<String, Databases.Address> addresses = new TreeMap<>();
    for (SettingGroup group : settings.groups("crossdock.database.", DATABASE_KEYS, mistakes)) {
      try {
        addresses.put(group.name(), address(group));
      } catch (UsageException e) {
        mistakes.accept(group.locate(e));
        addresses.put(group.name(), IN_MEMORY);
      }
    }
    databases = new Databases(addresses);
    try {
      Path schemas = folders.version().resolve(RouteFolderSnapshot.SCHEMAS);
      Templates templates =
          new Templates(
              folders.version().resolve(Templates.FOLDER),
              schemas,
              fonts(settings, folders.routes()),
              settings::find);
      Lookups lookups = lookups(settings, mistakes);
      resources =
          new Resources(
              converter,
              steps,
              folders.routes(),
              schemas,
              templates,
              lookups,
              databases,
              Apis.of(settings, mistakes));
    } catch (RuntimeException e) {
      databases.close();
      throw e;
    }
  }

  private Databases.Address address(SettingGroup group) {
    Databases.Address address =
        new Databases.Address(
            withFolders(group.required("url")), group.text("user"), group.text("password"));
    try {
      Databases.check(group.name(), address);
    } catch (UsageException e) {
      throw e.about(group.key("url"));
    }
    return address;
  }

  private Lookups lookups(Settings settings, Consumer<UsageException> mistakes) {
    for (SettingGroup group : settings.groups(LOOKUP, LOOKUP_KEYS, mistakes)) {
      try {
        tables.add(table(group));
      } catch (UsageException | IOException e) {
        mistakes.accept(
            group.locate(
                e instanceof UsageException usage ? usage : new UsageException(Explanation.of(e))));
        tables.add(
            new Refreshed(new LookupTable(group.name(), visitor -> {}), Duration.ZERO, null));
      }
    }
    return new Lookups(tables.stream().map(Refreshed::table).toList());
  }

  /** Whether a lookup table's rows come from a database. */
  public static boolean isQueried(String table, Settings settings) {
    return new SettingGroup(settings, LOOKUP, table).hasAny(QUERY_KEYS);
  }

  /** The font files for reports, named from the routes folder. */
  private static List<Path> fonts(Settings settings, Path routes) {
    return Stream.of(settings.text(Setting.REPORT_FONTS).split(",", -1))
        .filter(name -> !name.isBlank())
        .map(name -> routes.resolve(name.strip()))
        .toList();
  }

  private String withFolders(String text) {
    return text.replace("{{data}}", folders.data().toString())
        .replace("{{routes}}", folders.routes().toString());
  }

  private Refreshed table(SettingGroup group) throws IOException {
    String refresh = group.text("refresh");
    Duration interval = Durations.parse(group.key("refresh"), refresh.isEmpty() ? "1m" : refresh);
    if (interval.isZero()) {
      throw new UsageException(group.key("refresh") + " must be longer than no time")
          .about(group.key("refresh"));
    }
    if (group.hasAny(FILE_KEYS) == group.hasAny(QUERY_KEYS)) {
      throw new UsageException(
          "the lookup table %s needs either %s, or %s and %s"
              .formatted(
                  group.name(), group.key("file"), group.key("database"), group.key("query")));
    }
    if (group.hasAny(QUERY_KEYS)) {
      Query query = new Query(group.required("query"));
      DataSource database = databases.named(group.required("database"));
      LookupSource rows = visitor -> query.read(database, visitor);
      return new Refreshed(new LookupTable(group.name(), rows), interval, null);
    }
    Path file = folders.routes().resolve(withFolders(group.required("file")));
    LookupSource rows = new FileLookup(file, request(group), converter, folders.spool());
    return new Refreshed(new LookupTable(group.name(), rows), interval, file);
  }

  private ReadRequest request(SettingGroup group) throws IOException {
    String format = group.text("format");
    String schema = group.text("schema");
    return new ReadRequest(
        format.isEmpty() ? null : converter.formats().readable(format),
        null,
        group.below("in."),
        schema.isEmpty() ? null : SchemaFiles.named(folders.routes().resolve("schemas"), schema),
        ForeignTables.NONE);
  }

  public Resources resources() {
    return resources;
  }

  /** Starts loading the lookup tables, and returns. An input that needs one waits for it. */
  public void start(BackgroundTasks background) {
    for (Refreshed each : tables) {
      background.every(
          each.interval(), "load the lookup table " + each.table().name(), each::refresh);
    }
    for (String name : databases.names()) {
      background.every(
          Duration.ofHours(6),
          "delete the old notes of deliveries in the database " + name,
          () -> Deliveries.forget(databases.named(name), Instant.now().minus(DELIVERIES_KEPT)));
    }
  }

  @Override
  public void close() throws IOException {
    databases.close();
    resources.apis().close();
  }
}
