package crossdock.routes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import crossdock.camel.records.Operations;
import crossdock.convert.Explanation;
import crossdock.format.Format;
import crossdock.format.Formats;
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
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The JARs of a plug-ins folder, and what they add: formats, steps, JDBC drivers and Camel's parts.
 * They share one class loader, so one JAR may be another's library. Crossdock's own classes win.
 */
public final class Plugins implements Closeable {
  /** The folder's name in a routes folder. */
  public static final String FOLDER = "plugins";

  private static final String BUILT_IN = "Crossdock itself";
  private static final Pattern CAMEL_PART =
      Pattern.compile("META-INF/services/org/apache/camel/(component|dataformat|language)/([^/]+)");

  private final URLClassLoader loader;
  private final Map<String, String> claimants = new HashMap<>();
  private final List<Format> formats = new ArrayList<>(Formats.builtIn().all());
  private final List<Step> steps = new ArrayList<>();
  private final List<Driver> drivers = new ArrayList<>();

  private Plugins(List<Path> jars) throws IOException {
    URL[] urls = new URL[jars.size()];
    for (int i = 0; i < urls.length; i++) {
      urls[i] = jars.get(i).toUri().toURL();
    }
    loader = new URLClassLoader("plugins", urls, Plugins.class.getClassLoader());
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
    Plugins plugins = new Plugins(jars);
    try {
      for (Path jar : jars) {
        plugins.load(jar);
      }
      return plugins;
    } catch (UsageException e) {
      plugins.close();
      throw e;
    }
  }

  private void load(Path file) {
    String name = file.toString();
    try (JarFile jar = new JarFile(file.toFile())) {
      for (Format format : provided(jar, Format.class)) {
        claim("format " + format.name(), name, Formats.builtIn().find(format.name()).isPresent());
        formats.add(format);
      }
      for (Step step : provided(jar, Step.class)) {
        String word = step.description().name();
        claim(
            "step " + word,
            name,
            Operations.reserves(word) || Steps.installed().names().contains(word));
        steps.add(step);
      }
      for (Driver driver : provided(jar, Driver.class)) {
        claim(
            "JDBC driver " + driver.getClass().getName(),
            name,
            !loader.equals(driver.getClass().getClassLoader()));
        PluginDriver visible = new PluginDriver(driver);
        DriverManager.registerDriver(visible);
        drivers.add(visible);
      }
      for (JarEntry entry : Collections.list(jar.entries())) {
        Matcher part = CAMEL_PART.matcher(entry.getName());
        if (part.matches()) {
          claim(
              "Camel " + part.group(1) + " " + part.group(2),
              name,
              loader.getParent().getResource(entry.getName()) != null);
        }
      }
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
    JarEntry entry = jar.getJarEntry("META-INF/services/" + service.getName());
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

  private void claim(String what, String jar, boolean builtIn) {
    String other = builtIn ? BUILT_IN : claimants.putIfAbsent(what, jar);
    if (other != null) {
      throw new UsageException(
          "both %s and %s claim the %s (remove one, or rename it)".formatted(other, jar, what));
    }
  }

  /** No plug-ins at all. */
  public static Plugins none() {
    try {
      return new Plugins(List.of());
    } catch (IOException e) {
      throw new java.io.UncheckedIOException(e);
    }
  }

  public List<String> warnings() {
    return List.of();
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
