package crossdock.connector;

import java.util.Optional;
import java.util.Set;

/**
 * What {@code check}, {@code test} and the console know of a URI scheme.
 *
 * @param ownOptions the options that the connector adds to those in Camel's catalog
 * @param idleAsSource the options in Camel's catalog that have no effect on a source
 * @param idleAsDestination the same, on a destination
 * @param storedHeaders Camel's headers that describe a message for this destination, and so travel
 *     through {@code durable:} and into a dead letter
 */
public record Scheme(
    String name,
    Kind kind,
    Set<String> ownOptions,
    Set<String> idleAsSource,
    Set<String> idleAsDestination,
    Set<String> storedHeaders) {
  /** The option that lists the sender's headers which a destination gets all the same. */
  public static final String FORWARD_HEADERS = "forwardHeaders";

  /** What a scheme carries. */
  public enum Kind {
    /** Named files, as source and destination. */
    FILES,
    /** Messages with their senders' headers, as source and destination. */
    MESSAGES,
    /** Requests whose sender waits for a reply; only a source. */
    REQUESTS,
    /** Calls whose answer replaces the body; only a destination. */
    CALLS,
    /** Ticks without a body; only a source. */
    TICKS;

    public boolean isSource() {
      return this != CALLS;
    }

    public boolean isDestination() {
      return this != REQUESTS && this != TICKS;
    }
  }

  public static Scheme of(String name, Kind kind) {
    return new Scheme(name, kind, Set.of(), Set.of(), Set.of(), Set.of());
  }

  public Scheme withOwnOptions(String... options) {
    return new Scheme(name, kind, Set.of(options), idleAsSource, idleAsDestination, storedHeaders);
  }

  public Scheme withIdleOptions(Set<String> asSource, Set<String> asDestination) {
    return new Scheme(name, kind, ownOptions, asSource, asDestination, storedHeaders);
  }

  public Scheme withStoredHeaders(String... headers) {
    return new Scheme(name, kind, ownOptions, idleAsSource, idleAsDestination, Set.of(headers));
  }

  /** The warning for an option that has no effect, if this is one. */
  public Optional<String> warningFor(String option, boolean asSource) {
    return (asSource ? idleAsSource : idleAsDestination).contains(option)
        ? Optional.of(
            "the option "
                + option
                + " has no effect on "
                + name
                + ": as a "
                + (asSource ? "source" : "destination"))
        : Optional.empty();
  }
}
