package crossdock.connector.jms;

import crossdock.camel.body.Headers;
import crossdock.camel.intake.Intake;
import crossdock.camel.queue.Queues;
import jakarta.jms.ConnectionFactory;
import java.time.Duration;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.camel.Endpoint;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;
import org.apache.camel.component.jms.ConsumerType;
import org.apache.camel.component.jms.DefaultJmsKeyFormatStrategy;
import org.apache.camel.component.jms.JmsBinding;
import org.apache.camel.component.jms.JmsComponent;
import org.apache.camel.component.jms.JmsConfiguration;
import org.apache.camel.component.jms.JmsConsumer;
import org.apache.camel.component.jms.JmsEndpoint;
import org.apache.camel.component.jms.JmsHeaderFilterStrategy;
import org.apache.camel.component.jms.JmsQueueEndpoint;
import org.apache.camel.component.jms.QueueBrowseStrategy;
import org.jspecify.annotations.Nullable;

/**
 * Camel's {@code jms:} component with safe defaults: a message is acknowledged only once its
 * receipt is stored, and bodies stream. An option that the user writes wins.
 */
public final class SafeJmsComponent extends JmsComponent {
  private final Intake intake;
  private final Queues queues;

  /**
   * Consumers connect through {@code listening}; all that is sent goes through the queues' pool.
   */
  public SafeJmsComponent(Intake intake, ConnectionFactory listening, Queues queues) {
    this.intake = intake;
    this.queues = queues;
    setHeaderFilterStrategy(new PropertyNames());
    JmsConfiguration configuration = getConfiguration();
    configuration.setConnectionFactory(listening);
    configuration.setAcknowledgementModeName("CLIENT_ACKNOWLEDGE");
    configuration.setConsumerType(ConsumerType.Custom);
    configuration.setMessageListenerContainerFactory(new BatchingContainerFactory());
    configuration.setCacheLevelName("CACHE_CONSUMER");
    configuration.setRecoveryInterval(Duration.ofSeconds(1).toMillis());
    configuration.setReceiveTimeout(250);
    configuration.setErrorHandlerLogStackTrace(false);
  }

  @Override
  protected Endpoint createEndpoint(String uri, String remaining, Map<String, Object> parameters)
      throws Exception {
    boolean ownBroker =
        !parameters.containsKey("connectionFactory") && !parameters.containsKey("username");
    JmsEndpoint endpoint = (JmsEndpoint) super.createEndpoint(uri, remaining, parameters);
    if (ownBroker) {
      endpoint.getConfiguration().setTemplateConnectionFactory(queues.pool());
      if (endpoint.getConfiguration().getDestinationResolver() == null) {
        endpoint.getConfiguration().setDestinationResolver(queues.recent());
      }
    }
    return endpoint;
  }

  @Override
  protected JmsEndpoint createQueueEndpoint(
      String uri,
      JmsComponent component,
      String name,
      JmsConfiguration configuration,
      QueueBrowseStrategy browsing) {
    return new QueueEndpoint(uri, name, configuration, browsing);
  }

  @Override
  protected JmsEndpoint createTopicEndpoint(
      String uri, JmsComponent component, String name, JmsConfiguration configuration) {
    JmsEndpoint topic = super.createTopicEndpoint(uri, component, name, configuration);
    // A binding takes its filter when it is made, before Camel has set the endpoint's.
    topic.setHeaderFilterStrategy(getHeaderFilterStrategy());
    topic.setBinding(new OutgoingBinding(topic));
    return topic;
  }

  private final class QueueEndpoint extends JmsQueueEndpoint {
    QueueEndpoint(
        String uri, String name, JmsConfiguration configuration, QueueBrowseStrategy browsing) {
      super(uri, SafeJmsComponent.this, name, configuration, browsing);
    }

    @Override
    protected JmsBinding createBinding() {
      return new OutgoingBinding(this);
    }

    @Override
    public JmsConsumer createConsumer(Processor route) throws Exception {
      JmsSource door = new JmsSource(this, route, intake, queues);
      JmsConsumer consumer = super.createConsumer(door);
      // The door replies itself, so that the reply is on the receipt and the route stays one-way.
      consumer.getEndpointMessageListener().setDisableReplyTo(true);
      door.serve(consumer);
      return consumer;
    }
  }

  /**
   * STOMP and HTTP allow header names that JMS does not. Camel spells dots and hyphens out; the
   * rest stay behind.
   */
  private static final class PropertyNames extends JmsHeaderFilterStrategy {
    private static final Pattern ALLOWED =
        Pattern.compile(
            "(?i)(?!(?:null|true|false|not|and|or|between|like|in|is|escape)$)[\\p{L}_$][\\p{L}\\d_$.-]*");

    @Override
    public boolean applyFilterToCamelHeaders(
        String name, @Nullable Object value, @Nullable Exchange exchange) {
      return !ALLOWED.matcher(name).matches()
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
          && !Headers.senderMaySet(new DefaultJmsKeyFormatStrategy().decodeKey(name));
    }
  }
}
