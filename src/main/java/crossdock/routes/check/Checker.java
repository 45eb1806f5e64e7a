package crossdock.routes.check;

import crossdock.convert.Explanation;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;

/**
 * Finds every mistake in a routes folder in one run. It consumes, sends, connects to and writes
 * nothing, and makes none of the routes' beans. It keeps what it has read of Camel's catalog, so a
 * second check is quick.
 */
public final class Checker {
  private final ClassLoader classes;
  private final InstalledCatalog catalog;

  /** Components, languages and beans' classes are looked for in {@code classes}. */
  public Checker(ClassLoader classes) {
    this.classes = classes;
    this.catalog = new InstalledCatalog(classes);
  }

  /** The folder must be absolute and normalised. */
  public synchronized CheckReport check(Path folder, CheckEnvironment surroundings) {
    SecretMask mask = new SecretMask();
    FindingCollector findings = new FindingCollector(folder, mask);
    Map<Path, Set<Path>> uses = Map.of();
    try (OfflineCamelContext camel = new OfflineCamelContext(classes, surroundings, mask)) {
      uses = new FolderCheck(folder, surroundings, camel, catalog, findings).run();
      new SettingsFileCheck(folder, surroundings, findings).check(camel.placeholdersAskedFor());
    } catch (IOException e) {
      findings.add(true, folder, 0, Explanation.of(e));
    }
    return new CheckReport(findings.all(), uses);
  }
}
