package crossdock.connector.kafka;

import static java.util.Objects.requireNonNullElse;

import crossdock.camel.intake.Intake;
import crossdock.camel.remote.Outgoing;
import crossdock.record.UsageException;
import java.util.Map;
import org.apache.camel.component.kafka.KafkaComponent;
import org.apache.camel.component.kafka.KafkaConfiguration;
import org.apache.camel.component.kafka.KafkaEndpoint;
import org.apache.camel.spi.annotations.Component;

/** Camel's {@code kafka:} component with safe defaults. An option that the user writes wins. */
@Component("kafka")
public final class SafeKafkaComponent extends KafkaComponent {
  private final Intake intake;

  public SafeKafkaComponent(Intake intake) {
    this.intake = intake;
    KafkaConfiguration defaults = getConfiguration();
    defaults.setAutoOffsetReset("earliest");
    defaults.setIsolationLevel("read_committed");
    defaults.setMaxPollRecords(100);
    defaults.setRequestRequiredAcks("all");
    // Each send is waited for, so no other would join its batch.
    defaults.setLingerMs(0);
    defaults.setMaxBlockMs(10_000);
    defaults.setDeliveryTimeoutMs(45_000);
  }

  @Override
  protected KafkaEndpoint createEndpoint(
      String uri, String remaining, Map<String, Object> parameters) throws Exception {
    Outgoing outgoing = new Outgoing(parameters);
    KafkaEndpoint stock = super.createEndpoint(uri, remaining, parameters);
    if (requireNonNullElse(stock.getConfiguration().getBrokers(), "").isBlank()) {
      throw new UsageException(
          "kafka:"
              + remaining
              + " has no brokers (set camel.component.kafka.brokers, or add brokers=HOST:PORT)");
    }
    return new SafeKafkaEndpoint(stock, outgoing, intake);
  }
}
