package crossdock.routes.check;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What a check found. All paths are absolute and normalised, and no link in them is followed.
 *
 * @param findings in order of file and line
 * @param usesByFile every route file, with the schemas and report templates that it uses
 */
public record CheckReport(List<Finding> findings, Map<Path, Set<Path>> usesByFile) {
  public List<Finding> errors() {
    return findings.stream().filter(Finding::isError).toList();
  }
}
