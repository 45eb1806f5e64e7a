package crossdock.check;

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
  private final Catalog catalog;

  /** Components, languages and beans' classes are looked for in {@code classes}. */
  public Checker(ClassLoader classes) {
    this.classes = classes;
    this.catalog = new Catalog(classes);
  }

  /** The folder must be absolute and normalised. */
  public synchronized Report check(Path folder, Surroundings surroundings) {
    SecretMask mask = new SecretMask();
    Findings findings = new Findings(folder, mask);
    Map<Path, Set<Path>> uses = Map.of();
    try (IdleCamel camel = new IdleCamel(classes, surroundings, mask)) {
      uses = new Inspection(folder, surroundings, camel, catalog, findings).run();
      new SettingsFile(folder, surroundings, findings).check(camel.placeholdersAskedFor());
    } catch (IOException e) {
      findings.add(true, folder, 0, Explanation.of(e));
    }
    return new Report(findings.all(), uses);
  }
}
