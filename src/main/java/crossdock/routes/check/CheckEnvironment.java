package crossdock.routes.check;

import crossdock.camel.records.Resources;
import crossdock.record.UsageException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * All that a check must know of the service that would run the routes.
 *
 * @param values gives a placeholder's value, or null if it has none
 * @param names the settings in the file and on the command line
 * @param environment the environment variables
 * @param serviceSettings the names of the settings that the service reads
 * @param mistakes what is wrong with the settings' values
 */
public record CheckEnvironment(
    Function<String, @Nullable String> values,
    Set<String> names,
    Map<String, String> environment,
    Set<String> serviceSettings,
    List<Mistake> mistakes,
    Resources resources) {

  /** A mistake in a setting, or in a group of those whose names start with {@code setting}. */
  public record Mistake(String setting, UsageException cause) {}

  /** The values may be secrets. */
  @Override
  public String toString() {
    return "Surroundings" + names;
  }
}
