package crossdock.routes.check;

import crossdock.camel.records.Resources;
import crossdock.record.UsageException;
import crossdock.report.template.Templates;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** The report templates of a routes folder. */
final class TemplateFolder {
  private final Resources resources;
  private final Templates templates;
  private final FindingCollector findings;

  TemplateFolder(Resources resources, FindingCollector findings) {
    this.resources = resources;
    this.templates = resources.templates();
    this.findings = findings;
  }

  /** A mistake is an error even if no route uses the template, since the command line may. */
  void check() throws IOException {
    for (Path file : templates.files()) {
      try {
        resources.template(Templates.nameOf(file));
      } catch (UsageException mistake) {
        findings.add(true, file, 0, mistake);
      }
    }
  }

  /** The files that these names stand for. */
  Set<Path> files(Set<String> names) throws IOException {
    boolean any = names.stream().anyMatch(name -> name.contains(EndpointUse.COMPUTED));
    return templates.files().stream()
        .filter(
            file ->
                any
                    || names.contains(Templates.nameOf(file))
                    || names.contains(file.getFileName().toString()))
        .collect(Collectors.toCollection(TreeSet::new));
  }
}
