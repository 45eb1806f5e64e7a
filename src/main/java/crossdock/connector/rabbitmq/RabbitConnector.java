package crossdock.connector.rabbitmq;

import com.google.auto.service.AutoService;
import crossdock.connector.Connector;
import crossdock.connector.ConnectorContext;
import crossdock.connector.ConnectorEndpoint;
import crossdock.connector.Scheme;
import crossdock.settings.Setting;
import crossdock.settings.Settings;
import java.net.URL;
import java.util.List;
import java.util.Map;
import org.apache.camel.Component;
import org.apache.camel.Endpoint;
import org.apache.camel.component.springrabbit.SpringRabbitMQComponent;
import org.apache.camel.component.springrabbit.SpringRabbitMQConstants;
import org.apache.camel.component.springrabbit.SpringRabbitMQEndpoint;
import org.jspecify.annotations.Nullable;
import org.springframework.amqp.rabbit.connection.CachingConnectionFactory;

/**
 * {@code spring-rabbitmq:}, with Camel's options and safe defaults. An option that the user writes
 * wins.
 */
@AutoService(Connector.class)
public final class RabbitConnector implements Connector {
  static final Scheme RABBITMQ =
      Scheme.of("spring-rabbitmq", Scheme.Kind.MESSAGES)
          .withIdleOptions(IdleRabbitOptions.AS_SOURCE, IdleRabbitOptions.AS_DESTINATION)
          .withStockUris(IdleRabbitOptions::isCamelsOwn)
          .withSourceHeaders("CamelSpringRabbitmq")
          .withOwnOptions(Scheme.FORWARD_HEADERS)
          .withStoredHeaders(
              SpringRabbitMQConstants.ROUTING_OVERRIDE_KEY,
              SpringRabbitMQConstants.EXCHANGE_OVERRIDE_NAME,
              SpringRabbitMQConstants.MESSAGE_ID,
              SpringRabbitMQConstants.CORRELATION_ID,
              SpringRabbitMQConstants.REPLY_TO,
              SpringRabbitMQConstants.TYPE,
              SpringRabbitMQConstants.APP_ID,
              SpringRabbitMQConstants.CONTENT_TYPE,
              SpringRabbitMQConstants.CONTENT_ENCODING,
              RabbitMessage.ENCODED_BODY,
              SpringRabbitMQConstants.EXPIRATION,
              SpringRabbitMQConstants.PRIORITY);

  private static final Setting<String> URL =
      Setting.text("crossdock.rabbitmq.url", "amqp://127.0.0.1", "The RabbitMQ server");
  private static final Setting<String> USER =
      Setting.text("crossdock.rabbitmq.user", "", "The login at RabbitMQ");
  private static final Setting<String> PASSWORD =
      Setting.text("crossdock.rabbitmq.password", "", "Its password");

  @Override
  public List<Setting<?>> settings() {
    return List.of(URL, USER, PASSWORD);
  }

  @Override
  public List<Scheme> schemes() {
    return List.of(RABBITMQ);
  }

  @Override
  public Component component(String scheme, ConnectorContext context) {
    return new SafeRabbitComponent(context);
  }

  /** Public, since Camel sets its options by reflection. */
  @org.apache.camel.spi.annotations.Component("spring-rabbitmq")
  public static final class SafeRabbitComponent extends SpringRabbitMQComponent {
    private final ConnectorContext context;
    private @Nullable CachingConnectionFactory connections;

    SafeRabbitComponent(ConnectorContext context) {
      this.context = context;
      // Each message that is fetched ahead is in memory whole.
      setPrefetchCount(10);
    }

    /**
     * An endpoint that is given no {@code connectionFactory} connects to the server in the
     * settings.
     */
    @Override
    public Endpoint createEndpoint(String uri, @Nullable Map<String, Object> properties)
        throws Exception {
      SpringRabbitMQEndpoint stock =
          (SpringRabbitMQEndpoint)
              super.createEndpoint(ConnectorEndpoint.withoutForwardHeaders(uri), properties);
      stock.getArgs().putIfAbsent("queue.durable", "true");
      if (stock.getConnectionFactory() == null) {
        stock.setConnectionFactory(connections());
      }
      return new RabbitEndpoint(uri, stock, context);
    }

    private synchronized CachingConnectionFactory connections() {
      if (connections == null) {
        Settings settings = context.settings();
        connections =
            new RabbitServer(
                    settings.get(URL), settings.optional(USER), settings.optional(PASSWORD))
                .connections();
      }
      return connections;
    }

    @Override
    protected synchronized void doShutdown() throws Exception {
      if (connections != null) {
        connections.destroy();
        connections = null;
      }
      super.doShutdown();
    }
  }
}
