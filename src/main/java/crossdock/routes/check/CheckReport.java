package crossdock.routes.check;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * What a check found. Files are named by their paths from the routes folder.
 *
 * @param findings in order of file and line
 * @param usesByFile every route file, with the files on which its routes depend, directly or not
 */
public record CheckReport(List<Finding> findings, Map<String, Set<String>> usesByFile) {
  public List<Finding> errors() {
    return findings.stream().filter(Finding::isError).toList();
  }

  /** The files that any route depends on. Some may not exist. */
  public Set<String> filesUsed() {
    Set<String> used = new TreeSet<>();
    usesByFile.values().forEach(used::addAll);
    return used;
  }
}
