package crossdock.connector.filestore;

import crossdock.camel.body.CodingFaults;
import crossdock.camel.body.InputContext;
import crossdock.connector.Destination;
import crossdock.connector.OutboundMessage;
import crossdock.outbox.Publications;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import org.apache.camel.Exchange;
import org.apache.camel.Producer;
import org.apache.camel.component.file.GenericFileEndpoint;
import org.apache.camel.support.service.ServiceHelper;
import org.jspecify.annotations.Nullable;

/**
 * Writes a file under a temporary name, and publishes it once under a name that no other file has.
 * With {@code fileExist} the user has chosen what happens to a name that is taken, so Camel's
 * producer writes the file and the send is journaled as any other.
 *
 * @param name see {@link Destination#name}
 * @param producer Camel's producer, which names the file and then calls {@link #publish}
 */
public record FilePublisher(String name, Producer producer, boolean hasFileExist)
    implements Destination {
  /** What a store supplies for publishing. */
  public interface Target {
    /** The name that an earlier try gave the slot's file, whose publication this completes. */
    Optional<String> finishEarlier(Publications.Slot slot) throws IOException;

    /** A hidden name to write under. */
    String stagingName(Publications.Slot slot, String wanted) throws IOException;

    /** Writes the exchange's body, and returns once it is safely stored. */
    void write(Exchange exchange, String staged) throws IOException;

    void discard(String staged) throws IOException;

    /** Gives a staged file the wanted name or a free one like it, and returns that. */
    String publish(Publications.Slot slot, String staged, String wanted) throws IOException;
  }

  /** Gives an endpoint with {@code fileExist} a temporary name too, unless it appends. */
  public static void addTemporaryName(Map<String, Object> options) {
    if (options.containsKey("fileExist")
        && !"Append".equalsIgnoreCase(String.valueOf(options.get("fileExist")))
        && !options.containsKey("tempPrefix")) {
      options.putIfAbsent("tempFileName", ".${file:onlyname}.tmp");
    }
  }

  /**
   * Publishes the exchange's body, unless an earlier try has, and returns the file's name.
   *
   * @param temporary the temporary name, if the user has chosen one
   */
  public static String publish(
      Exchange exchange,
      String destination,
      Target target,
      String wanted,
      @Nullable String temporary)
      throws IOException {
    InputContext input = InputContext.of(exchange).orElseThrow();
    Publications.Slot slot =
        new Publications.Slot(
            input.run().receipt(), input.sendKey(exchange, destination), Publications.Role.OUTPUT);
    String published = target.finishEarlier(slot).orElse(null);
    if (published == null) {
      String staged = temporary != null ? temporary : target.stagingName(slot, wanted);
      try {
        target.write(exchange, staged);
        input.requireUnchanged();
      } catch (IOException | RuntimeException | OutOfMemoryError e) {
        discard(target, staged, e);
        throw e;
      }
      published = target.publish(slot, staged, wanted);
    }
    exchange.getMessage().setHeader(Exchange.FILE_NAME_PRODUCED, published);
    return published;
  }

  static void discard(Target target, String staged, Throwable reason) {
    try {
      target.discard(staged);
    } catch (IOException e) {
      reason.addSuppressed(e);
    }
  }

  @Override
  public String name(Exchange exchange) {
    return name;
  }

  @Override
  public Deduplication deduplication(OutboundMessage message) {
    return hasFileExist && InputContext.of(message.exchange()).isPresent()
        ? Deduplication.JOURNALED
        : Deduplication.TRACKED_BY_DESTINATION;
  }

  @Override
  public void send(OutboundMessage message) throws Exception {
    producer.process(message.exchange());
    Exception fault = message.exchange().getException();
    if (fault != null) {
      throw CodingFaults.locate(
          fault,
          message.exchange(),
          producer.getEndpoint() instanceof GenericFileEndpoint<?> files
              ? files.getCharset()
              : null);
    }
  }

  @Override
  public void start() {
    ServiceHelper.startService(producer);
  }

  @Override
  public void stop() {
    ServiceHelper.stopService(producer);
  }
}
