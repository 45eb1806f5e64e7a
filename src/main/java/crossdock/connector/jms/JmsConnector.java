package crossdock.connector.jms;

import com.google.auto.service.AutoService;
import crossdock.camel.body.HeaderPolicy;
import crossdock.camel.body.Headers;
import crossdock.camel.intake.RouteSource;
import crossdock.connector.Connector;
import crossdock.connector.ConnectorContext;
import crossdock.connector.ConnectorEndpoint;
import crossdock.connector.Destination;
import crossdock.connector.Scheme;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.camel.Component;
import org.apache.camel.Consumer;
import org.apache.camel.Endpoint;
import org.apache.camel.Exchange;
import org.apache.camel.component.jms.ConsumerType;
import org.apache.camel.component.jms.DefaultJmsKeyFormatStrategy;
import org.apache.camel.component.jms.JmsComponent;
import org.apache.camel.component.jms.JmsConfiguration;
import org.apache.camel.component.jms.JmsConsumer;
import org.apache.camel.component.jms.JmsEndpoint;
import org.apache.camel.component.jms.JmsHeaderFilterStrategy;
import org.apache.camel.component.jms.JmsQueueEndpoint;
import org.apache.camel.component.jms.JmsTemporaryQueueEndpoint;
import org.jspecify.annotations.Nullable;

/**
 * {@code jms:}, on Camel's component with safe defaults: a message is acknowledged only once its
 * receipt is stored, and bodies stream. An option that the user writes wins.
 */
@AutoService(Connector.class)
public final class JmsConnector implements Connector {
  private static final Scheme JMS =
      Scheme.of("jms", Scheme.Kind.MESSAGES)
          .withIdleOptions(IdleJmsOptions.AS_SOURCE, IdleJmsOptions.AS_DESTINATION)
          .withStockUris(IdleJmsOptions::isCamelsOwn)
          .withSourceHeaders("JMSReplyTo", "JMSCorrelationID")
          .takingRecord();

  @Override
  public List<Scheme> schemes() {
    return List.of(JMS);
  }

  @Override
  public Component component(String scheme, ConnectorContext context) {
    return new SafeJmsComponent(context);
  }

  static boolean readsQueue(Endpoint source, String queue) {
    return source instanceof SafeJmsEndpoint jms
        && jms.stock instanceof JmsQueueEndpoint
        && queue.equals(jms.stock.getDestinationName());
  }

  /** Public, since Camel sets its options by reflection. */
  public static final class SafeJmsComponent extends JmsComponent {
    private final ConnectorContext context;

    /** Consumers have connections of their own; all that is sent goes through the queues' pool. */
    SafeJmsComponent(ConnectorContext context) {
      this.context = context;
      setHeaderFilterStrategy(new PropertyFilter());
      JmsConfiguration configuration = getConfiguration();
      configuration.setConnectionFactory(context.queues().connections());
      configuration.setAcknowledgementModeName("CLIENT_ACKNOWLEDGE");
      configuration.setConsumerType(ConsumerType.Custom);
      configuration.setMessageListenerContainerFactory(QueueListenerContainer::new);
      configuration.setCacheLevelName("CACHE_CONSUMER");
      configuration.setRecoveryInterval(Duration.ofSeconds(1).toMillis());
      configuration.setReceiveTimeout(250);
      configuration.setErrorHandlerLogStackTrace(false);
    }

    @Override
    public Endpoint createEndpoint(String uri, @Nullable Map<String, Object> properties)
        throws Exception {
      return new SafeJmsEndpoint(uri, (JmsEndpoint) super.createEndpoint(uri, properties), context);
    }
  }

  private static final class SafeJmsEndpoint extends ConnectorEndpoint {
    private final JmsEndpoint stock;

    SafeJmsEndpoint(String uri, JmsEndpoint stock, ConnectorContext context) {
      super(uri, stock, JMS, context);
      this.stock = stock;
      stock.setBinding(new OutgoingBinding(stock));
      if (usesServiceBroker()) {
        stock.getConfiguration().setTemplateConnectionFactory(context.queues().pool());
        if (stock.getConfiguration().getDestinationResolver() == null) {
          stock.getConfiguration().setDestinationResolver(context.queues().recent());
        }
      }
    }

    private boolean usesServiceBroker() {
      return context()
          .queues()
          .connections()
          .equals(stock.getConfiguration().getConnectionFactory());
    }

    /** Topics and temporary queues are read by Camel alone. */
    @Override
    protected Consumer source(RouteSource route) throws Exception {
      boolean isQueue =
          stock instanceof JmsQueueEndpoint && !(stock instanceof JmsTemporaryQueueEndpoint);
      if (isQueue && usesServiceBroker()) {
        stock
            .getConfiguration()
            .setListenerConnectionFactory(context().queues().streamingConnections());
      }
      Consumer consumer =
          isQueue
              ? new JmsSource(stock, route, context().queues()).consumer()
              : super.source(route);
      if (consumer instanceof JmsConsumer jms
          && jms.getListenerContainer() instanceof QueueListenerContainer container) {
        container.reportTo(route);
      }
      return consumer;
    }

    @Override
    protected Destination destination() throws Exception {
      return new JmsDestination(stock, stock.createProducer(), context().queues());
    }
  }

  /**
   * STOMP and HTTP allow header names that JMS does not. Camel spells dots and hyphens out; the
   * rest stay behind.
   */
  private static final class PropertyFilter extends JmsHeaderFilterStrategy {
    private static final Pattern ALLOWED =
        Pattern.compile(
            "(?i)(?!(?:null|true|false|not|and|or|between|like|in|is|escape)$)[\\p{L}_$][\\p{L}\\d_$.-]*");

    @Override
    public boolean applyFilterToCamelHeaders(
        String name, @Nullable Object value, @Nullable Exchange exchange) {
      return !ALLOWED.matcher(name).matches()
          || (exchange != null && HeaderPolicy.isFromAnswer(exchange, name))
          || super.applyFilterToCamelHeaders(name, value, exchange);
    }

    /**
     * For what Camel reads itself: topics, polls and replies. A reply's error must come through, or
     * it would pass for a result.
     */
    @Override
    public boolean applyFilterToExternalHeaders(
        String name, @Nullable Object value, @Nullable Exchange exchange) {
      return !name.equals(Headers.ERROR)
          && !HeaderPolicy.senderMaySet(new DefaultJmsKeyFormatStrategy().decodeKey(name));
    }
  }
}
