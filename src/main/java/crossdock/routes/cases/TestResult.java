package crossdock.routes.cases;

import java.time.Duration;
import java.util.List;

/**
 * What came of one case, or of a file that could not be read.
 *
 * @param file the case file, from the routes folder
 * @param line 0 if it is not known
 * @param failures a line for each thing that is wrong
 */
public record TestResult(
    String file, long line, String name, List<String> failures, Duration time) {
  public boolean passed() {
    return failures.isEmpty();
  }
}
