package crossdock.routes.check;

import crossdock.camel.records.RouteFileCopy;
import crossdock.record.Messages;
import crossdock.record.UsageException;
import crossdock.settings.Secrets;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Gathers the findings of one check, each once, and keeps secrets out of them. */
final class FindingCollector {
  private final Path folder;
  private final RouteFileCopy files;
  private final Secrets secrets;
  private final Set<Finding> found = new LinkedHashSet<>();

  FindingCollector(RouteFileCopy files, Secrets secrets) {
    this.folder = files.folder();
    this.files = files;
    this.secrets = secrets;
  }

  /** Only a warning where a precondition may keep the part from ever being loaded. */
  void error(RouteNode part, String message) {
    add(!part.isConditional(), part.file(), part.line(), message);
  }

  void error(RouteNode part, UsageException mistakes) {
    add(!part.isConditional(), part.file(), part.line(), mistakes);
  }

  void warn(RouteNode part, String message) {
    add(false, part.file(), part.line(), message);
  }

  /** Adds each mistake at its own file and line if it has them, or else at the given ones. */
  void add(boolean isError, Path file, long line, UsageException mistakes) {
    for (UsageException each : mistakes.mistakes()) {
      if (each.file().isEmpty()) {
        add(isError, file, line, each.reason());
      } else {
        add(isError, Path.of(each.file()), each.line(), each.reason());
      }
    }
  }

  void add(boolean isError, Path file, long line, String message) {
    found.add(new Finding(isError, folder, files.original(file), line, message));
  }

  /** A warning is left out where the same is also an error. */
  List<Finding> all() {
    return found.stream()
        .filter(each -> each.isError() || !found.contains(with(each, true, each.message())))
        .map(each -> with(each, each.isError(), Messages.oneLine(secrets.hide(each.message()))))
        .sorted(Comparator.comparing(Finding::file).thenComparingLong(Finding::line))
        .toList();
  }

  private Finding with(Finding finding, boolean isError, String message) {
    return new Finding(isError, folder, finding.file(), finding.line(), message);
  }
}
