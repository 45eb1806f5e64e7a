package crossdock.connector;

import crossdock.camel.body.HeaderPolicy;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * What {@code check}, {@code test} and the console know of a URI scheme.
 *
 * @param ownOptions the options that the connector adds to those in Camel's catalog
 * @param idleAsSource the options in Camel's catalog that have no effect on a source
 * @param idleAsDestination the same, on a destination
 * @param storedHeaders Camel's headers that describe a message for this destination, and so travel
 *     through {@code durable:} and into a dead letter
 * @param incomingHeaders whether a route can get a header of some name from this source
 * @param takesRecord see {@link Destination#takesRecord}
 * @param stockUris whether Camel's own consumer (true) or producer (false) serves a URI, so that no
 *     option of it is idle
 */
public record Scheme(
    String name,
    Kind kind,
    Set<String> ownOptions,
    Set<String> idleAsSource,
    Set<String> idleAsDestination,
    Set<String> storedHeaders,
    Predicate<String> incomingHeaders,
    boolean takesRecord,
    BiPredicate<String, Boolean> stockUris) {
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
    return new Scheme(
        name,
        kind,
        Set.of(),
        Set.of(),
        Set.of(),
        Set.of(),
        HeaderPolicy::senderMaySet,
        false,
        (uri, asSource) -> false);
  }

  public Scheme withOwnOptions(String... options) {
    return new Scheme(
        name,
        kind,
        Set.of(options),
        idleAsSource,
        idleAsDestination,
        storedHeaders,
        incomingHeaders,
        takesRecord,
        stockUris);
  }

  public Scheme withIdleOptions(Set<String> asSource, Set<String> asDestination) {
    return new Scheme(
        name,
        kind,
        ownOptions,
        asSource,
        asDestination,
        storedHeaders,
        incomingHeaders,
        takesRecord,
        stockUris);
  }

  public Scheme withStoredHeaders(String... headers) {
    return new Scheme(
        name,
        kind,
        ownOptions,
        idleAsSource,
        idleAsDestination,
        Set.of(headers),
        incomingHeaders,
        takesRecord,
        stockUris);
  }

  /** Declares the headers that the source sets itself, by the starts of their names. */
  public Scheme withSourceHeaders(String... starts) {
    return withIncomingHeaders(
        incomingHeaders.or(
            header ->
                Stream.of(starts)
                    .anyMatch(start -> header.regionMatches(true, 0, start, 0, start.length()))));
  }

  public Scheme withIncomingHeaders(Predicate<String> headers) {
    return new Scheme(
        name,
        kind,
        ownOptions,
        idleAsSource,
        idleAsDestination,
        storedHeaders,
        headers,
        takesRecord,
        stockUris);
  }

  public Scheme takingRecord() {
    return new Scheme(
        name,
        kind,
        ownOptions,
        idleAsSource,
        idleAsDestination,
        storedHeaders,
        incomingHeaders,
        true,
        stockUris);
  }

  public Scheme withStockUris(BiPredicate<String, Boolean> uris) {
    return new Scheme(
        name,
        kind,
        ownOptions,
        idleAsSource,
        idleAsDestination,
        storedHeaders,
        incomingHeaders,
        takesRecord,
        uris);
  }

  /** The warning for an option that has no effect, if this is one. */
  public Optional<String> warningFor(String uri, String option, boolean asSource) {
    return (asSource ? idleAsSource : idleAsDestination).contains(option)
            && !stockUris.test(uri, asSource)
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
