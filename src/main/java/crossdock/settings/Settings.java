package crossdock.settings;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import crossdock.record.UsageException;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The settings in force. The command line overrides the environment, which overrides {@code
 * application.properties}. In the environment {@code crossdock.http.port} is {@code
 * CROSSDOCK_HTTP_PORT}.
 */
public final class Settings {
  /** The name of the file of settings in a routes folder. */
  public static final String FILE = "application.properties";

  private static final String IN_FILE = ".file";
  private static final Pattern HELD_IN_FILE = Pattern.compile("(?i)(.*)[._]file");
  private static final Pattern URL_NAME = Pattern.compile("(?i).*ur[il]");

  private final Path folder;
  private final Map<String, String> file;
  private final Map<String, String> environment;
  private final Map<String, String> overrides;
  private final Consumer<String> onLookup;

  private Settings(
      Path folder,
      Map<String, String> file,
      Map<String, String> environment,
      Map<String, String> overrides,
      Consumer<String> onLookup) {
    this.onLookup = onLookup;
    this.folder = folder;
    this.file = Map.copyOf(file);
    this.environment = Map.copyOf(environment);
    this.overrides = Map.copyOf(overrides);
  }

  /** The settings of a command that reads no routes folder. */
  public static Settings of(Map<String, String> environment) {
    return new Settings(Path.of(""), Map.of(), environment, Map.of(), name -> {});
  }

  public static Settings load(
      Path routes, Map<String, String> environment, Map<String, String> overrides)
      throws IOException {
    Map<String, String> file = new HashMap<>();
    Path path = routes.resolve(FILE);
    if (Files.exists(path)) {
      Properties properties = new Properties();
      properties.load(
          new StringReader(
              new String(Files.readAllBytes(path), UTF_8).replaceFirst("^\uFEFF", "")));
      properties
          .stringPropertyNames()
          .forEach(name -> file.put(name, properties.getProperty(name).strip()));
    }
    return new Settings(routes, file, environment, overrides, name -> {});
  }

  /** These settings, which tell a listener the name of each that is asked for. */
  public Settings observedBy(Consumer<String> listener) {
    return new Settings(folder, file, environment, overrides, listener);
  }

  /** A setting's value: given as it is, or in the file that {@code NAME.file} names. */
  public @Nullable String find(String name) {
    onLookup.accept(name);
    for (Function<String, @Nullable String> source : sources()) {
      String value = source.apply(name);
      String path = source.apply(name + IN_FILE);
      if (value != null || path != null) {
        return value != null ? value : contentOf(requireNonNull(path)).orElse(null);
      }
    }
    return null;
  }

  private List<Function<String, @Nullable String>> sources() {
    return List.of(overrides::get, name -> environment.get(variable(name)), file::get);
  }

  private Optional<String> contentOf(String path) {
    try {
      return Optional.of(Files.readString(folder.resolve(path)).replaceFirst("\\R\\z", ""));
    } catch (IOException | InvalidPathException unreadable) {
      return Optional.empty();
    }
  }

  /** A path that a setting gives. A relative one starts at the routes folder. */
  public Path path(String given) {
    return folder.resolve(given);
  }

  private Stream<Map.Entry<String, String>> given() {
    return Stream.of(overrides, environment, file).flatMap(source -> source.entrySet().stream());
  }

  /** The values of the settings whose names mark them as secret, and the credentials in URLs. */
  public Secrets secrets() {
    List<String> secrets = new ArrayList<>();
    for (Map.Entry<String, String> each : given().toList()) {
      Matcher held = HELD_IN_FILE.matcher(each.getKey());
      if (!held.matches()) {
        secrets.addAll(Secrets.in(each.getKey(), each.getValue()));
      } else if (Secrets.isSecretName(held.group(1)) || URL_NAME.matcher(held.group(1)).matches()) {
        contentOf(each.getValue())
            .ifPresent(value -> secrets.addAll(Secrets.in(held.group(1), value)));
      }
    }
    return new Secrets(secrets);
  }

  /** A mistake for each of Crossdock's own settings that is held in a file which cannot be read. */
  public List<UsageException> unreadable() {
    return given()
        .filter(
            each ->
                each.getKey().matches("(?i)crossdock[._](?!lookup).*[._]file")
                    && contentOf(each.getValue()).isEmpty())
        .map(
            each ->
                new UsageException(
                        "%s names the file %s, which cannot be read (mend its path or its permissions)"
                            .formatted(each.getKey(), each.getValue()))
                    .about(each.getKey()))
        .toList();
  }

  /** The environment variable that stands for a setting. */
  public static String variable(String name) {
    return name.toUpperCase(Locale.ROOT).replaceAll("[^A-Z0-9]", "_");
  }

  /**
   * The things that are declared as {@code PREFIX.NAME.KEY}. One that only the environment declares
   * has its name in lower case.
   *
   * @throws UsageException for a setting with that prefix and none of these keys
   */
  public List<SettingGroup> groups(String prefix, List<String> keys) {
    return groups(
        prefix,
        keys,
        unknown -> {
          throw unknown;
        });
  }

  /** As {@link #groups(String, List)}, with each unknown setting given to {@code mistakes}. */
  public List<SettingGroup> groups(
      String prefix, List<String> keys, Consumer<UsageException> mistakes) {
    Map<String, String> byVariable = new TreeMap<>();
    for (String setting : names()) {
      if (setting.startsWith(prefix)) {
        onLookup.accept(setting);
        String[] parts = setting.substring(prefix.length()).split("\\.", 2);
        String key =
            parts.length > 1
                ? parts[1].replaceFirst("\\.file$", "").replaceFirst("\\..*", ".")
                : "";
        if (!keys.contains(key)) {
          String start = prefix + parts[0] + ".";
          mistakes.accept(
              UsageException.unknown(
                  "setting", setting, keys.stream().map(start::concat).toList()));
        }
        if (parts.length > 1) {
          byVariable.put(variable(parts[0]), parts[0]);
        }
      }
    }
    String ends = keys.stream().map(Settings::variable).collect(Collectors.joining("|"));
    Pattern declaration = Pattern.compile(variable(prefix) + "(\\w+?)_(?:" + ends + ")(?:_FILE)?");
    environment.keySet().stream()
        .filter(each -> names().stream().map(Settings::variable).noneMatch(each::equals))
        .map(declaration::matcher)
        .filter(Matcher::matches)
        .forEach(
            found ->
                byVariable.putIfAbsent(found.group(1), found.group(1).toLowerCase(Locale.ROOT)));
    List<SettingGroup> groups =
        byVariable.values().stream().map(name -> new SettingGroup(this, prefix, name)).toList();
    groups.forEach(group -> keys.stream().map(group::key).forEach(onLookup));
    return groups;
  }

  /** The names in the file and on the command line. */
  public Set<String> names() {
    return Stream.concat(file.keySet().stream(), overrides.keySet().stream())
        .collect(Collectors.toSet());
  }

  /** Throws a {@link UsageException} if the value is not of the setting's type. */
  public <T> T get(Setting<T> setting) {
    try {
      return setting.parser().apply(text(setting));
    } catch (UsageException e) {
      throw e.about(setting.key());
    }
  }

  /** The value as it is written. */
  public String text(Setting<?> setting) {
    return requireNonNullElse(find(setting.key()), setting.defaultText());
  }

  /** The setting's text, or null if that is empty. */
  public @Nullable String optional(Setting<?> setting) {
    return text(setting).isEmpty() ? null : text(setting);
  }

  public Map<String, String> environment() {
    return environment;
  }

  /** These settings and no others. */
  public static Settings exactly(Map<String, String> values) {
    return new Settings(Path.of(""), Map.of(), Map.of(), values, name -> {});
  }
}
