package crossdock.connector;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import crossdock.testing.Client;
import crossdock.testing.Relay;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.stream.Stream;

/**
 * What the conformance suite needs of one connector: a real server, and the far side of its
 * endpoints. A fixture is registered with {@code AutoService}. Its methods are called from several
 * threads, each with a channel of its own: a name for a queue, topic, folder or path. It overrides
 * only those that its scenarios use.
 */
public abstract class ConnectorFixture implements AutoCloseable {
  private final String scheme;
  private final Map<Scenario, String> exemptions = new EnumMap<>(Scenario.class);

  /** A named body. Each character of {@code body} stands for one byte. */
  record NamedBody(String name, String body) {
    NamedBody(Object name, byte[] bytes) {
      this(String.valueOf(name), new String(bytes, ISO_8859_1));
    }

    byte[] bytes() {
      return body.getBytes(ISO_8859_1);
    }

    @Override
    public String toString() {
      return name + ": " + (body.length() < 100 ? body : body.length() + " bytes");
    }
  }

  /** {@code scheme} is that of its source, or else of its destination. */
  ConnectorFixture(String scheme) {
    this.scheme = scheme;
  }

  final String scheme() {
    return scheme;
  }

  /** Declares that some scenarios cannot apply to the connector, and why. */
  final void exempt(String reason, Scenario... scenarios) {
    Stream.of(scenarios).forEach(scenario -> exemptions.put(scenario, reason));
  }

  final Map<Scenario, String> exemptions() {
    return exemptions;
  }

  /** Starts the server, before the service starts, and returns the settings that lead to it. */
  Map<String, String> start(Path folder, Client service) throws Exception {
    return Map.of();
  }

  /** All that the service's connections to the server go through. They are up after the start. */
  List<Relay> relays() {
    return List.of();
  }

  /** Makes a channel, and returns the URI that takes from it. */
  abstract String source(String channel) throws Exception;

  /** Puts a message on a source's channel, also while the service cannot reach it. */
  void send(String channel, NamedBody message) throws Exception {
    throw new UnsupportedOperationException(scheme + " has no sender");
  }

  /** How many messages the server would still give to a new consumer. */
  long unacknowledged(String channel) throws Exception {
    throw new UnsupportedOperationException(scheme + " has no acknowledgement");
  }

  /** Whether the source moves a slow message to the store, and acknowledges it before its end. */
  boolean movesSlowMessagesToStore() {
    return false;
  }

  /** The names of the messages that the service refused to their sender, who still has them. */
  List<String> refused(String channel) throws Exception {
    return List.of();
  }

  /** Makes a channel, and returns the URI that sends to it. */
  String destination(String channel) throws Exception {
    throw new UnsupportedOperationException(scheme + " is no destination");
  }

  /** All that has arrived on a destination's channel so far, repeats included. */
  List<NamedBody> received(String channel) throws Exception {
    throw new UnsupportedOperationException(scheme + " is no destination");
  }

  /** The most bytes that the destination takes in one message. */
  long largestMessage() {
    return Long.MAX_VALUE;
  }

  /** A secret that the service is given in the settings, for this connector's endpoints. */
  String secret() {
    throw new UnsupportedOperationException(scheme + " has no secret");
  }

  /** Stops the server. It is called only after a start that has succeeded. */
  @Override
  public void close() throws Exception {}

  static List<ConnectorFixture> all() {
    return ServiceLoader.load(ConnectorFixture.class).stream()
        .map(ServiceLoader.Provider::get)
        .toList();
  }
}
