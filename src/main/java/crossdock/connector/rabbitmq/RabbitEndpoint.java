package crossdock.connector.rabbitmq;

import static java.util.Objects.requireNonNullElse;

import com.rabbitmq.client.AMQP;
import com.rabbitmq.client.Channel;
import com.rabbitmq.client.ShutdownSignalException;
import crossdock.camel.intake.RouteSource;
import crossdock.connector.ConnectorContext;
import crossdock.connector.ConnectorEndpoint;
import crossdock.connector.Destination;
import crossdock.connector.StockFallback;
import crossdock.convert.Explanation;
import crossdock.record.UsageException;
import java.io.EOFException;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.camel.Consumer;
import org.apache.camel.component.springrabbit.SpringRabbitMQEndpoint;
import org.apache.camel.component.springrabbit.SpringRabbitMQHelper;
import org.jspecify.annotations.Nullable;
import org.springframework.amqp.rabbit.connection.Connection;
import org.springframework.amqp.rabbit.connection.ConnectionFactory;
import org.springframework.amqp.rabbit.connection.RabbitUtils;

/**
 * RabbitMQ's queues as a source and an exchange as a destination, with the options that Camel's
 * endpoint has parsed.
 */
final class RabbitEndpoint extends ConnectorEndpoint {
  static final Duration CONFIRM_TIMEOUT = Duration.ofSeconds(30);

  private static final Pattern CONNECTION_FACTORY =
      Pattern.compile("[?&]connectionFactory=([^&]*)");
  private static final String LOST = "the connection was lost";

  private final SpringRabbitMQEndpoint stock;
  private final String server;

  RabbitEndpoint(String uri, SpringRabbitMQEndpoint stock, ConnectorContext context) {
    super(uri, stock, RabbitConnector.RABBITMQ, context);
    this.stock = stock;
    Matcher factory = CONNECTION_FACTORY.matcher(uri);
    this.server = factory.find() ? " " + factory.group(1) : "";
    if (!isGiven("confirmTimeout")) {
      stock.setConfirmTimeout(CONFIRM_TIMEOUT.toMillis());
    }
    if (exchange().isEmpty()) {
      stock.setSkipDeclareExchange(true);
      stock.setSkipBindQueue(true);
    }
  }

  SpringRabbitMQEndpoint options() {
    return stock;
  }

  /** The exchange's name, which is empty for the default one. */
  String exchange() {
    return onTheWire(stock.getExchangeName());
  }

  List<String> queues() {
    return List.of(stock.getQueues().strip().split("\\s*,\\s*", -1));
  }

  /** What the store calls a queue. A second server's are told apart by their connection factory. */
  String heldAs(String queue) {
    return RabbitMessage.sourceOf(queue) + server;
  }

  static String onTheWire(String exchange) {
    return SpringRabbitMQHelper.isDefaultExchange(exchange) ? "" : exchange;
  }

  @Override
  protected Consumer source(RouteSource route) throws Exception {
    if (isSpecial("acknowledgeMode", "messageConverter", "messagePropertiesConverter", "retry")) {
      return super.source(route);
    }
    if (stock.getQueues() == null) {
      if (exchange().isEmpty()) {
        throw new UsageException("spring-rabbitmq:default has no queue to read (add queues=NAME)");
      }
      stock.setQueues("crossdock." + route.routeId());
    }
    return new RabbitSource(this, route);
  }

  @Override
  protected @Nullable Destination destination() {
    return isSpecial("messageConverter", "messagePropertiesConverter", "replyTimeout")
        ? null
        : new RabbitDestination(this);
  }

  private boolean isSpecial(String... options) {
    return StockFallback.isAskedFor(
        this, Stream.of(options).collect(Collectors.toMap(name -> name, this::isGiven)));
  }

  /** Makes the queues, exchanges and bindings that the options name, where they are missing. */
  void declare() {
    stock.declareElements(null, new DeclareIfMissing(stock.getConnectionFactory()));
  }

  Channel channelToListen() throws IOException {
    return channel(stock.getConnectionFactory());
  }

  /** On a connection of its own, since RabbitMQ under an alarm stops reading one that publishes. */
  Channel channelToPublish() throws IOException {
    ConnectionFactory shared = stock.getConnectionFactory();
    return channel(requireNonNullElse(shared.getPublisherConnectionFactory(), shared));
  }

  /** The client's own channel. Spring's would reopen itself, and hide that messages went back. */
  private static Channel channel(ConnectionFactory connections) throws IOException {
    Connection shared = connections.createConnection();
    if (!shared.isOpen()) {
      // Spring connects again only when it is asked for a channel of its own.
      RabbitUtils.closeChannel(shared.createChannel(false));
    }
    var connection = shared.getDelegate();
    if (connection == null) {
      throw new IOException(LOST);
    }
    return connection.openChannel().orElseThrow(() -> new IOException("no channel is free"));
  }

  /** Why the broker closed a channel, if that is what happened. */
  static Optional<AMQP.Channel.Close> refusal(Throwable fault) {
    return Explanation.find(fault, ShutdownSignalException.class)
        .map(ShutdownSignalException::getReason)
        .filter(AMQP.Channel.Close.class::isInstance)
        .map(AMQP.Channel.Close.class::cast);
  }

  /** A fault of the client's, for users. */
  String explain(Throwable fault) {
    return "RabbitMQ at "
        + stock.getServiceUrl()
        + ": "
        + refusal(fault)
            .map(AMQP.Channel.Close::getReplyText)
            .or(() -> Explanation.find(fault, EOFException.class).map(end -> LOST))
            .orElseGet(() -> Explanation.of(fault));
  }
}
