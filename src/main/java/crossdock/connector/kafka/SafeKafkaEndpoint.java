package crossdock.connector.kafka;

import crossdock.camel.intake.Intake;
import crossdock.camel.intake.ReceiptInterceptor;
import crossdock.camel.remote.CamelsOwn;
import crossdock.camel.remote.Outgoing;
import crossdock.convert.Explanation;
import java.util.Map;
import java.util.Properties;
import java.util.regex.Pattern;
import org.apache.camel.Consumer;
import org.apache.camel.Processor;
import org.apache.camel.Producer;
import org.apache.camel.component.kafka.KafkaConfiguration;
import org.apache.camel.component.kafka.KafkaEndpoint;
import org.apache.camel.support.service.ServiceHelper;

/** Camel's component makes its endpoint itself, so this one stands in front of it. */
final class SafeKafkaEndpoint extends KafkaEndpoint {
  private static final Pattern PLAIN =
      Pattern.compile(
          "org\\.apache\\.kafka\\.common\\.serialization\\.(String|ByteArray)(S|Des)erializer");

  private final KafkaEndpoint stock;
  private final Outgoing outgoing;
  private final Intake intake;

  SafeKafkaEndpoint(KafkaEndpoint stock, Outgoing outgoing, Intake intake) {
    super(stock.getEndpointUri(), stock.getComponent());
    this.stock = stock;
    this.outgoing = outgoing;
    this.intake = intake;
    setConfiguration(stock.getConfiguration());
  }

  @Override
  public Consumer createConsumer(Processor route) throws Exception {
    KafkaConfiguration options = getConfiguration();
    Map<String, Boolean> special =
        Map.of(
            "allowManualCommit", options.isAllowManualCommit(),
            "batching", options.isBatching(),
            "offsetRepository", options.getOffsetRepository() != null,
            "seekTo", options.getSeekTo() != null,
            "keyDeserializer", !PLAIN.matcher(options.getKeyDeserializer()).matches(),
            "valueDeserializer", !PLAIN.matcher(options.getValueDeserializer()).matches());
    return !(route instanceof ReceiptInterceptor) || CamelsOwn.isAskedFor(this, special)
        ? stock.createConsumer(route)
        : new TopicListener(this, route, intake);
  }

  @Override
  public Producer createProducer() throws Exception {
    KafkaConfiguration options = getConfiguration();
    Map<String, Boolean> special =
        Map.of(
            "transacted", options.isTransacted(),
            "transactionalId", options.getTransactionalId() != null,
            "keySerializer", !PLAIN.matcher(options.getKeySerializer()).matches(),
            "valueSerializer", !PLAIN.matcher(options.getValueSerializer()).matches());
    return CamelsOwn.isAskedFor(this, special)
        ? stock.createProducer()
        : new TopicProducer(this, outgoing);
  }

  /** Completes the properties that Camel has made of the options, for a client. */
  Properties complete(Properties properties) {
    properties.put("bootstrap.servers", getConfiguration().getBrokers());
    updateClassProperties(properties);
    return properties;
  }

  /** A fault of the client's, for users. */
  String explain(Throwable fault) {
    return "Kafka at " + getConfiguration().getBrokers() + ": " + Explanation.of(fault);
  }

  @Override
  protected void doStart() throws Exception {
    super.doStart();
    ServiceHelper.startService(stock);
  }

  @Override
  protected void doStop() throws Exception {
    ServiceHelper.stopService(stock);
    super.doStop();
  }
}
