package crossdock.transform;

import crossdock.format.Option;
import crossdock.format.Options;
import crossdock.record.UsageException;
import java.util.List;

/**
 * A kind of change to a stream of records, registered as a service under this interface. A route
 * uses it as {@code records:NAME?option=value}. Every step is made at every start, so it must load
 * its libraries only when it is prepared.
 */
public interface Step {
  /**
   * What a step says of itself.
   *
   * @param name the name that users type
   * @param help one line
   * @param after the names of the steps that must come before it
   */
  record Description(String name, String help, List<Option<?>> options, List<String> after) {
    public Description {
      options = List.copyOf(options);
      after = List.copyOf(after);
    }

    public Description(String name, String help, List<Option<?>> options) {
      this(name, help, options, List.of());
    }
  }

  Description description();

  /**
   * Does all that can be done without data, once, when the route starts. It reads no file and opens
   * no connection.
   *
   * @throws UsageException for options that make no sense
   */
  Operation prepare(Options options, Lookups lookups);
}
