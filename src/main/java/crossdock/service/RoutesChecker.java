package crossdock.service;

import crossdock.convert.Converter;
import crossdock.convert.Explanation;
import crossdock.format.Format;
import crossdock.format.Formats;
import crossdock.format.Limits;
import crossdock.record.UsageException;
import crossdock.report.drawing.Typefaces;
import crossdock.report.template.Templates;
import crossdock.routes.check.CheckEnvironment;
import crossdock.routes.check.CheckReport;
import crossdock.routes.check.Checker;
import crossdock.service.access.AccessSettings;
import crossdock.settings.Setting;
import crossdock.settings.SettingGroup;
import crossdock.settings.Settings;
import crossdock.transform.Step;
import crossdock.transform.Steps;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Checks a routes folder against what this service would give it. It has no effect on anything, so
 * it may run beside the routes. Keep one, since its second check is quicker than its first.
 */
public final class RoutesChecker {
  private static final String DATABASE = "crossdock.database.";
  private static final String LOOKUP = "crossdock.lookup.";

  private final Checker checker;
  private final Converter converter;
  private final Steps steps;

  /** The class loader has the plug-ins, and the service's own classes as its parent. */
  public RoutesChecker(ClassLoader plugins) {
    this.checker = new Checker(plugins);
    this.converter =
        new Converter(new Formats(ServiceLoader.load(Format.class, plugins)), Limits.DEFAULT);
    this.steps = new Steps(ServiceLoader.load(Step.class, plugins));
  }

  public CheckReport check(Path routesFolder, Settings settings) {
    Path routes = routesFolder.toAbsolutePath().normalize();
    Path data = Path.of(settings.text(Setting.DATA)).toAbsolutePath().normalize();
    List<CheckEnvironment.Mistake> mistakes = new ArrayList<>();
    Set<String> read = new HashSet<>();
    for (Setting<?> setting : Setting.ofService()) {
      read.add(setting.key());
      attempt(setting.key(), () -> settings.get(setting), mistakes);
    }
    for (Limits.Limit limit : Limits.Limit.values()) {
      String key = limit.setting();
      read.add(key);
      attempt(
          key, () -> Limits.from(name -> name.equals(key) ? settings.find(key) : null), mistakes);
    }
    Function<String, @Nullable String> values =
        name ->
            switch (name) {
              case "data" -> data.toString();
              case "routes" -> routes.toString();
              default -> settings.find(name);
            };
    for (String complaint : settings.unreadable()) {
      mistakes.add(
          new CheckEnvironment.Mistake(
              complaint.split(" ", 2)[0],
              new UsageException(complaint + " (mend its path or its permissions)")));
    }

    new AccessSettings(settings).check(read, mistakes);
    Map<String, String> sound = soundGroups(settings, routes, data, read, mistakes);
    checkFonts(RouteResources.fonts(settings, routes), mistakes);
    for (String name : skipSettings(routes)) {
      read.add(name);
      Optional.ofNullable(settings.find(name)).ifPresent(value -> sound.put(name, value));
    }
    try (RouteResources resources = resources(sound, routes, data)) {
      return checker.check(
          routes,
          new CheckEnvironment(
              values,
              settings.names(),
              settings.environment(),
              read,
              mistakes,
              resources.resources().withSteps(steps)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * The settings of the databases and lookup tables, with a stand-in for each that has a mistake.
   */
  private Map<String, String> soundGroups(
      Settings settings,
      Path routes,
      Path data,
      Set<String> read,
      List<CheckEnvironment.Mistake> mistakes) {
    Map<String, String> sound = new HashMap<>();
    for (String prefix : List.of(DATABASE, LOOKUP)) {
      List<String> keys =
          prefix.equals(DATABASE) ? RouteResources.DATABASE_KEYS : RouteResources.LOOKUP_KEYS;
      for (String group : groups(prefix, keys, settings)) {
        Map<String, String> given = new HashMap<>();
        for (String name : namesIn(group, keys, settings)) {
          read.add(name);
          Optional.ofNullable(settings.find(name)).ifPresent(value -> given.put(name, value));
        }
        Map<String, String> trial = new HashMap<>(sound);
        trial.putAll(given);
        boolean works = attempt(group, () -> resources(trial, routes, data).close(), mistakes);
        sound.putAll(works ? given : namesake(prefix, group));
      }
    }
    return sound;
  }

  private static void checkFonts(List<Path> fonts, List<CheckEnvironment.Mistake> mistakes) {
    if (!fonts.isEmpty()) {
      attempt(Setting.REPORT_FONTS.key(), () -> Typefaces.with(fonts).close(), mistakes);
    }
  }

  /** Each report template has one. */
  private static List<String> skipSettings(Path routes) {
    try {
      return Templates.in(routes).files().stream()
          .map(Templates::nameOf)
          .map(Templates::skipSetting)
          .toList();
    } catch (IOException reportedWithTheTemplates) {
      return List.of();
    }
  }

  /** The start of each group's settings, such as {@code crossdock.database.shop.}. */
  private static Set<String> groups(String prefix, List<String> keys, Settings settings) {
    Set<String> groups = new TreeSet<>();
    settings.names().stream()
        .filter(name -> name.startsWith(prefix) && name.indexOf('.', prefix.length()) > 0)
        .forEach(name -> groups.add(name.substring(0, name.indexOf('.', prefix.length()) + 1)));
    for (SettingGroup group : Settings.of(settings.environment()).groups(prefix, keys)) {
      if (groups.stream()
          .noneMatch(each -> each.replace('-', '_').equalsIgnoreCase(group.key("")))) {
        groups.add(group.key(""));
      }
    }
    return groups;
  }

  /** The settings that a group may have. */
  private static List<String> namesIn(String group, List<String> keys, Settings settings) {
    return keys.stream()
        .flatMap(
            key ->
                key.endsWith(".")
                    ? settings.names().stream().filter(name -> name.startsWith(group + key))
                    : Stream.of(group + key))
        .toList();
  }

  /** Takes the place of a faulty group, so that the routes that name it are not blamed as well. */
  private static Map<String, String> namesake(String prefix, String group) {
    return prefix.equals(DATABASE)
        ? Map.of(group + "url", "jdbc:sqlite::memory:")
        : Map.of(group + "file", "unread.csv");
  }

  private RouteResources resources(Map<String, String> settings, Path routes, Path data)
      throws IOException {
    return new RouteResources(Settings.exactly(settings), routes, data, data, converter);
  }

  private interface Attempt {
    void run() throws IOException;
  }

  private static boolean attempt(
      String setting, Attempt attempt, List<CheckEnvironment.Mistake> mistakes) {
    try {
      attempt.run();
      return true;
    } catch (UsageException e) {
      mistakes.add(new CheckEnvironment.Mistake(setting, e));
    } catch (IOException e) {
      mistakes.add(new CheckEnvironment.Mistake(setting, new UsageException(Explanation.of(e))));
    }
    return false;
  }
}
