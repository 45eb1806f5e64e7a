package crossdock.routes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import crossdock.camel.records.Operations;
import crossdock.connector.Connectors;
import crossdock.convert.Explanation;
import crossdock.format.Format;
import crossdock.format.Formats;
import crossdock.format.ReservedNames;
import crossdock.record.UsageException;
import crossdock.transform.Step;
import crossdock.transform.Steps;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Driver;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The JARs of a plug-ins folder, and what they add: formats, steps, JDBC drivers and Camel's parts.
 * They share one class loader, so one JAR may be another's library. Crossdock's own classes win.
 * Who gets a name that both have is decided by {@link ReservedNames}.
 */
public final class Plugins implements Closeable {
  /** The folder's name in a routes folder. */
  public static final String FOLDER = "plugins";

  private static final String BUILT_IN = "Crossdock itself";
  private static final String SERVICES = "META-INF/services/";
  private static final Pattern CAMEL_PART =
      Pattern.compile(SERVICES + "org/apache/camel/(component|dataformat|language)/([^/]+)");

  private final JarLoader loader = new JarLoader();
  private final Map<String, String> claimants = new HashMap<>();
  private final List<Format> formats = new ArrayList<>(Formats.builtIn().all());
  private final List<Step> steps = new ArrayList<>();
  private final List<Driver> drivers = new ArrayList<>();
  private final Set<Path> loaded = new HashSet<>();
  private final List<String> warnings = new ArrayList<>();

  /** The service files in which a plug-in replaces a Camel part that ships. */
  private final Set<String> replacedParts = ConcurrentHashMap.newKeySet();

  private Plugins() {}

  /** No plug-ins at all. */
  public static Plugins none() {
    return new Plugins();
  }

  private final class JarLoader extends URLClassLoader {
    JarLoader() {
      super("plugins", new URL[0], Plugins.class.getClassLoader());
    }

    void add(Path jar) throws IOException {
      addURL(jar.toUri().toURL());
    }

    @Override
    public @Nullable URL getResource(String name) {
      return replacedParts.contains(name) ? findResource(name) : super.getResource(name);
    }

    boolean ships(String resource) {
      return getParent().getResource(resource) != null;
    }
  }

  /**
   * Loads the JARs of a folder, which need not exist.
   *
   * @throws UsageException for a JAR that cannot be loaded, or two that claim one name
   */
  public static Plugins in(Path folder) throws IOException {
    List<Path> jars = new ArrayList<>();
    if (Files.isDirectory(folder)) {
      try (DirectoryStream<Path> listing = Files.newDirectoryStream(folder, "[!.]*.{jar,JAR}")) {
        listing.forEach(jars::add);
      }
    }
    Collections.sort(jars);
    Plugins plugins = new Plugins();
    try {
      jars.forEach(jar -> plugins.read(jar, plugins::addToClassPath));
      jars.stream()
          .filter(plugins.loaded::contains)
          .forEach(jar -> plugins.read(jar, plugins::register));
      return plugins;
    } catch (UsageException e) {
      plugins.close();
      throw e;
    }
  }

  private interface JarWork {
    void run(JarFile jar) throws IOException, ReflectiveOperationException, SQLException;
  }

  /** Leaves out a second copy of a Camel JAR that ships, since its version may not fit. */
  private void addToClassPath(JarFile jar) throws IOException {
    List<MatchResult> parts = camelParts(jar);
    boolean copy =
        !parts.isEmpty()
            && jar.stream().noneMatch(entry -> entry.getName().startsWith(SERVICES + "crossdock."));
    for (MatchResult part : parts) {
      copy &=
          isShipped(jar, part) && !ReservedNames.contains("Camel " + part.group(1), part.group(2));
    }
    if (copy) {
      warnings.add(jar.getName() + " is passed over, since Crossdock ships the same (remove it)");
    } else {
      loader.add(Path.of(jar.getName()));
      loaded.add(Path.of(jar.getName()));
    }
  }

  private static List<MatchResult> camelParts(JarFile jar) {
    return jar.stream()
        .map(entry -> CAMEL_PART.matcher(entry.getName()))
        .filter(Matcher::matches)
        .map(Matcher::toMatchResult)
        .toList();
  }

  /** Whether Crossdock has a Camel part of this name, and the class that the JAR gives for it. */
  private boolean isShipped(JarFile jar, MatchResult part) throws IOException {
    Properties declaration = new Properties();
    try (InputStream in = jar.getInputStream(jar.getEntry(part.group()))) {
      declaration.load(in);
    }
    String type = declaration.getProperty("class", "").strip();
    return loader.ships(part.group()) && loader.ships(type.replace('.', '/') + ".class");
  }

  private void register(JarFile jar)
      throws IOException, ReflectiveOperationException, SQLException {
    for (Format format : provided(jar, Format.class)) {
      claim("format", format.name(), jar, Formats.builtIn().find(format.name()).isPresent());
      formats.add(format);
    }
    for (Step step : provided(jar, Step.class)) {
      String name = step.description().name();
      claim(
          "step",
          name,
          jar,
          Operations.isOperation(name) || Steps.installed().names().contains(name));
      steps.add(step);
    }
    for (Driver driver : provided(jar, Driver.class)) {
      claim("JDBC driver", driver.getClass().getName(), jar, false);
      PluginDriver visible = new PluginDriver(driver);
      DriverManager.registerDriver(visible);
      drivers.add(visible);
    }
    for (MatchResult part : camelParts(jar)) {
      boolean replaces = loader.ships(part.group()) && !isShipped(jar, part);
      claim("Camel " + part.group(1), part.group(2), jar, replaces);
      if (replaces) {
        replacedParts.add(part.group());
      }
    }
  }

  private void read(Path file, JarWork work) {
    String name = file.toString();
    try (JarFile jar = new JarFile(file.toFile())) {
      work.run(jar);
    } catch (IOException e) {
      throw new UsageException(
          "the plug-in " + name + " is not a JAR that can be read: " + Explanation.of(e));
    } catch (ReflectiveOperationException | LinkageError | ClassCastException | SQLException e) {
      throw new UsageException("the plug-in " + name + " cannot be loaded: " + cause(e));
    }
  }

  private static String cause(Throwable fault) {
    if (fault instanceof ClassNotFoundException || fault instanceof NoClassDefFoundError) {
      return "the class "
          + String.valueOf(fault.getMessage()).replace('/', '.')
          + " is missing (put its JAR in the same folder)";
    }
    if (fault instanceof NoSuchMethodException || fault instanceof IllegalAccessException) {
      return "its classes must be public, with a public constructor that takes nothing: "
          + fault.getMessage();
    }
    return String.valueOf(requireNonNullElse(fault.getCause(), fault));
  }

  /** Reads one JAR's own list, since a service loader would pass over a second copy of a class. */
  private <T> List<T> provided(JarFile jar, Class<T> service)
      throws IOException, ReflectiveOperationException {
    JarEntry entry = jar.getJarEntry(SERVICES + service.getName());
    if (entry == null) {
      return List.of();
    }
    List<T> providers = new ArrayList<>();
    try (InputStream in = jar.getInputStream(entry)) {
      for (String line : new String(in.readAllBytes(), UTF_8).lines().toList()) {
        String className = line.replaceFirst("#.*", "").strip();
        if (!className.isEmpty()) {
          providers.add(
              loader.loadClass(className).asSubclass(service).getConstructor().newInstance());
        }
      }
    }
    return providers;
  }

  private void claim(String kind, String name, JarFile jar, boolean replacesBuiltIn) {
    String what = kind + " " + name;
    String other =
        ReservedNames.contains(kind, name) ? BUILT_IN : claimants.putIfAbsent(what, jar.getName());
    if (other != null) {
      throw new UsageException(
          "both %s and %s claim the %s (remove one, or rename it)"
              .formatted(other, jar.getName(), what));
    }
    if (replacesBuiltIn) {
      warnings.add(
          "the %s of %s is used in place of Crossdock's own (rename it to have both)"
              .formatted(what, jar.getName()));
    }
  }

  /** What was passed over, and which built-in names the plug-ins have taken. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** The built-in connectors and the plug-ins'. */
  public Connectors connectors() {
    return new Connectors(
        loader,
        scheme -> replacedParts.contains(SERVICES + "org/apache/camel/component/" + scheme));
  }

  /** The built-in formats and the plug-ins'. */
  public Formats formats() {
    return new Formats(formats);
  }

  /** The built-in steps and the plug-ins'. */
  public Steps steps() {
    List<Step> all = new ArrayList<>(steps);
    ServiceLoader.load(Step.class, loader.getParent()).forEach(all::add);
    return new Steps(all);
  }

  /** Sees the plug-ins' classes and Crossdock's. */
  public ClassLoader loader() {
    return loader;
  }

  @Override
  public void close() throws IOException {
    try (loader) {
      for (Driver driver : drivers) {
        DriverManager.deregisterDriver(driver);
      }
    } catch (SQLException e) {
      throw new IOException(e);
    }
  }
}
