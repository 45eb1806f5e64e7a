package crossdock.connector.kafka;

import crossdock.camel.intake.RouteSource;
import crossdock.connector.ConnectorContext;
import crossdock.connector.ConnectorEndpoint;
import crossdock.connector.Destination;
import crossdock.connector.StockFallback;
import crossdock.convert.Explanation;
import java.util.Map;
import java.util.Properties;
import java.util.regex.Pattern;
import org.apache.camel.Consumer;
import org.apache.camel.component.kafka.KafkaConfiguration;
import org.apache.camel.component.kafka.KafkaEndpoint;
import org.jspecify.annotations.Nullable;

/**
 * A Kafka topic as a source and a destination, with the options that Camel's endpoint has parsed.
 */
final class TopicEndpoint extends ConnectorEndpoint {
  private static final Pattern PLAIN =
      Pattern.compile(
          "org\\.apache\\.kafka\\.common\\.serialization\\.(String|ByteArray)(S|Des)erializer");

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
    return StockFallback.isAskedFor(this, special) ? null : new TopicDestination(this);
  }

  /** Completes the properties that Camel has made of the options, for a client. */
  Properties complete(Properties properties) {
    properties.put("bootstrap.servers", getConfiguration().getBrokers());
    stock.updateClassProperties(properties);
    return properties;
  }

  /** A fault of the client's, for users. */
  String explain(Throwable fault) {
    return "Kafka at " + getConfiguration().getBrokers() + ": " + Explanation.of(fault);
  }
}
