package crossdock.connector.kafka;

import crossdock.camel.body.HeaderPolicy;
import crossdock.camel.intake.RouteSource;
import crossdock.connector.ConnectorContext;
import crossdock.connector.ConnectorEndpoint;
import crossdock.connector.Destination;
import crossdock.connector.StockFallback;
import crossdock.convert.Explanation;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.camel.Consumer;
import org.apache.camel.Exchange;
import org.apache.camel.component.kafka.KafkaClientFactory;
import org.apache.camel.component.kafka.KafkaConfiguration;
import org.apache.camel.component.kafka.KafkaEndpoint;
import org.apache.camel.component.kafka.KafkaHeaderFilterStrategy;
import org.apache.camel.component.kafka.KafkaProducer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.jspecify.annotations.Nullable;

/**
 * A Kafka topic as a source and a destination, with the options that Camel's endpoint has parsed.
 */
final class TopicEndpoint extends ConnectorEndpoint {
  /** Kafka's own classes for text and bytes. */
  static final Pattern PLAIN =
      Pattern.compile(
          "org\\.apache\\.kafka\\.common\\.serialization\\.(String|ByteArray)(S|Des)erializer");

  private static final int REQUEST_TIMEOUT_MS = 30_000;
  private static final int TIME_TO_RETRY_MS = 15_000;

  private final KafkaEndpoint stock;

  TopicEndpoint(String uri, KafkaEndpoint stock, ConnectorContext context) {
    super(uri, stock, KafkaConnector.KAFKA, context);
    this.stock = stock;
  }

  KafkaConfiguration getConfiguration() {
    return stock.getConfiguration();
  }

  @Override
  protected Consumer source(RouteSource route) throws Exception {
    KafkaConfiguration options = getConfiguration();
    Map<String, Boolean> special =
        Map.of(
            "allowManualCommit", options.isAllowManualCommit(),
            "batching", options.isBatching(),
            "offsetRepository", options.getOffsetRepository() != null,
            "seekTo", options.getSeekTo() != null,
            "keyDeserializer", !PLAIN.matcher(options.getKeyDeserializer()).matches(),
            "valueDeserializer", !PLAIN.matcher(options.getValueDeserializer()).matches());
    return StockFallback.isAskedFor(this, special)
        ? super.source(route)
        : new TopicSource(this, route);
  }

  @Override
  protected @Nullable Destination destination() {
    KafkaConfiguration options = getConfiguration();
    Map<String, Boolean> special =
        Map.of(
            "transacted", options.isTransacted(),
            "transactionalId", options.getTransactionalId() != null,
            "keySerializer", !PLAIN.matcher(options.getKeySerializer()).matches(),
            "valueSerializer", !PLAIN.matcher(options.getValueSerializer()).matches());
    fitTimeouts(options);
    if (StockFallback.isAskedFor(this, special)) {
      return null;
    }
    String bytes = ByteArraySerializer.class.getName();
    options.setKeySerializer(bytes);
    options.setValueSerializer(bytes);
    addProperties(Map.of("key.serializer", bytes, "value.serializer", bytes));
    options.setSynchronous(true);
    if (options.getHeaderFilterStrategy().getClass() == KafkaHeaderFilterStrategy.class) {
      options.setHeaderFilterStrategy(new ForwardingFilter(forwardedHeaders()));
    }
    return new TopicDestination(this);
  }

  /** The client refuses a delivery time-out that is shorter than one request may take. */
  private void fitTimeouts(KafkaConfiguration options) {
    Properties given = options.createProducerProperties();
    int linger = millis(given, "linger.ms").orElse(0);
    Optional<Integer> delivery = millis(given, "delivery.timeout.ms");
    int request =
        millis(given, "request.timeout.ms")
            .orElse(Math.min(REQUEST_TIMEOUT_MS, delivery.orElse(Integer.MAX_VALUE) - linger));
    options.setRequestTimeoutMs(request);
    options.setDeliveryTimeoutMs(
        delivery.orElse(
            (int) Math.min(Integer.MAX_VALUE, (long) linger + request + TIME_TO_RETRY_MS)));
  }

  private static Optional<Integer> millis(Properties properties, String name) {
    return Optional.ofNullable(properties.get(name))
        .map(value -> Integer.valueOf(value.toString()));
  }

  /** These win over the options, as {@code additionalProperties} do. */
  private void addProperties(Map<String, String> properties) {
    Map<String, Object> all = new HashMap<>(getConfiguration().getAdditionalProperties());
    all.putAll(properties);
    getConfiguration().setAdditionalProperties(all);
  }

  KafkaProducer newProducer() {
    return new KafkaProducer(stock);
  }

  KafkaClientFactory clients() {
    return stock.getKafkaClientFactory();
  }

  /** Camel's filter, which also lets through those of Camel's headers that the route forwards. */
  private static final class ForwardingFilter extends KafkaHeaderFilterStrategy {
    private final Set<String> forwarded;

    ForwardingFilter(Set<String> forwarded) {
      this.forwarded = forwarded;
    }

    @Override
    public boolean applyFilterToCamelHeaders(String name, Object value, Exchange exchange) {
      return HeaderPolicy.isCamels(name) && !forwarded.contains(name);
    }
  }

  /** Completes the properties that Camel has made of the options, for a client. */
  Properties complete(Properties properties) {
    properties.put("bootstrap.servers", clients().getBrokers(getConfiguration()));
    stock.updateClassProperties(properties);
    return properties;
  }

  /** A fault of the client's, for users. */
  String explain(Throwable fault) {
    return "Kafka at " + getConfiguration().getBrokers() + ": " + Explanation.of(fault);
  }
}
