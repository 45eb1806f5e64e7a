package crossdock.connector.kafka;

import static java.util.Objects.requireNonNullElse;

import com.google.auto.service.AutoService;
import crossdock.connector.Connector;
import crossdock.connector.ConnectorContext;
import crossdock.connector.ConnectorEndpoint;
import crossdock.connector.Scheme;
import crossdock.record.UsageException;
import java.util.List;
import java.util.Map;
import org.apache.camel.Component;
import org.apache.camel.Endpoint;
import org.apache.camel.component.kafka.KafkaComponent;
import org.apache.camel.component.kafka.KafkaConfiguration;
import org.apache.camel.component.kafka.KafkaConstants;
import org.apache.camel.component.kafka.KafkaEndpoint;
import org.jspecify.annotations.Nullable;

/** {@code kafka:}, with Camel's options and safe defaults. An option that the user writes wins. */
@AutoService(Connector.class)
public final class KafkaConnector implements Connector {
  static final Scheme KAFKA =
      Scheme.of("kafka", Scheme.Kind.MESSAGES)
          .withIdleOptions(IdleKafkaOptions.AS_SOURCE, IdleKafkaOptions.AS_DESTINATION)
          .withStockUris(IdleKafkaOptions::isCamelsOwn)
          .withSourceHeaders("CamelKafka")
          .withOwnOptions(Scheme.FORWARD_HEADERS)
          .withStoredHeaders(
              KafkaConstants.KEY,
              KafkaConstants.PARTITION_KEY,
              KafkaConstants.OVERRIDE_TOPIC,
              KafkaConstants.OVERRIDE_TIMESTAMP);

  @Override
  public List<Scheme> schemes() {
    return List.of(KAFKA);
  }

  @Override
  public Component component(String scheme, ConnectorContext context) {
    return new SafeKafkaComponent(context);
  }

  /** Public, since Camel sets its options by reflection. */
  @org.apache.camel.spi.annotations.Component("kafka")
  public static final class SafeKafkaComponent extends KafkaComponent {
    private final ConnectorContext context;

    SafeKafkaComponent(ConnectorContext context) {
      this.context = context;
      KafkaConfiguration defaults = getConfiguration();
      defaults.setAutoOffsetReset("earliest");
      defaults.setIsolationLevel("read_committed");
      defaults.setMaxPollRecords(100);
      defaults.setRequestRequiredAcks("all");
      // Each send is waited for, so no other would join its batch.
      defaults.setLingerMs(0);
      defaults.setMaxBlockMs(10_000);
      // Each is worked out from the other, unless the user gives it.
      defaults.setRequestTimeoutMs(null);
      defaults.setDeliveryTimeoutMs(null);
    }

    @Override
    public Endpoint createEndpoint(String uri, @Nullable Map<String, Object> properties)
        throws Exception {
      KafkaEndpoint stock =
          (KafkaEndpoint)
              super.createEndpoint(ConnectorEndpoint.withoutForwardHeaders(uri), properties);
      if (requireNonNullElse(stock.getConfiguration().getBrokers(), "").isBlank()) {
        throw new UsageException(
            "kafka:"
                + stock.getConfiguration().getTopic()
                + " has no brokers (set camel.component.kafka.brokers, or add brokers=HOST:PORT)");
      }
      return new TopicEndpoint(uri, stock, context);
    }
  }
}
