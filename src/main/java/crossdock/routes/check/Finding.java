package crossdock.routes.check;

import crossdock.record.Messages;
import java.nio.file.Path;

/**
 * A mistake or a risk in a routes folder. It never holds a secret.
 *
 * @param isError false for a warning, which keeps nothing from running
 * @param folder the routes folder, absolute
 * @param file a route file, a schema, a template or {@code application.properties}; the folder
 *     itself for a mistake in the environment or in no one file
 * @param line from 1, or 0 if there is none
 * @param message the cause and the remedy
 */
public record Finding(boolean isError, Path folder, Path file, long line, String message) {
  /** One line: {@code orders.yaml line 7: cause (remedy)}. */
  public String describe() {
    String text = isError ? message : "warning: " + message;
    if (file.equals(folder)) {
      return text;
    }
    String name = (file.startsWith(folder) ? folder.relativize(file) : file).toString();
    return Messages.oneLine(name) + (line > 0 ? " line " + line : "") + ": " + text;
  }
}
