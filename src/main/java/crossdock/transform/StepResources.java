package crossdock.transform;

import crossdock.record.OutageException;
import crossdock.record.RecordSource;
import crossdock.record.UsageException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * What a step's options can name.
 *
 * @param maps the folder of maps
 * @param settings gives the value of a placeholder such as <code>{{name}}</code>, or throws a
 *     {@link UsageException}
 */
public record StepResources(
    Lookups lookups, Path maps, UnaryOperator<String> settings, SideInputs files) {

  /** Finds the files that steps read beside their input. */
  @FunctionalInterface
  public interface SideInputs {
    /**
     * Checks the options, and reads nothing.
     *
     * @param options {@code format}, {@code schema} and {@code in.KEY}
     */
    SideInput prepare(String file, Map<String, String> options);
  }

  /** A file of records. */
  @FunctionalInterface
  public interface SideInput {
    /** Its records as it is now. Any fault in it is an {@link OutageException}. */
    RecordSource open(StepContext context) throws IOException;
  }

  /** The mistake of a placeholder that has no value. */
  public static UsageException unset(String placeholder) {
    return new UsageException(
        "nothing gives " + placeholder + " a value (add it to application.properties)");
  }

  /** Those of a caller that has no routes folder and no settings. */
  public static StepResources of(Lookups lookups) {
    return new StepResources(
        lookups,
        Path.of("maps"),
        placeholder -> {
          throw unset(placeholder);
        },
        (file, options) -> {
          throw new UsageException("only a route's step can read the file " + file);
        });
  }
}
