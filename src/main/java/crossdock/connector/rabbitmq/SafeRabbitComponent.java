package crossdock.connector.rabbitmq;

import crossdock.camel.intake.Intake;
import crossdock.camel.remote.Outgoing;
import java.util.Map;
import java.util.Set;
import org.apache.camel.Endpoint;
import org.apache.camel.component.springrabbit.SpringRabbitMQComponent;
import org.apache.camel.component.springrabbit.SpringRabbitMQEndpoint;
import org.apache.camel.spi.annotations.Component;
import org.jspecify.annotations.Nullable;
import org.springframework.amqp.rabbit.connection.CachingConnectionFactory;

/**
 * Camel's {@code spring-rabbitmq:} component with safe defaults. An option that the user writes
 * wins.
 */
@Component("spring-rabbitmq")
public final class SafeRabbitComponent extends SpringRabbitMQComponent {
  private final Intake intake;
  private final RabbitServer server;
  private @Nullable CachingConnectionFactory connections;

  /** Endpoints that are given no {@code connectionFactory} connect to {@code server}. */
  public SafeRabbitComponent(Intake intake, RabbitServer server) {
    this.intake = intake;
    this.server = server;
    // Each message that is fetched ahead is in memory whole.
    setPrefetchCount(10);
  }

  @Override
  protected Endpoint createEndpoint(String uri, String remaining, Map<String, Object> parameters)
      throws Exception {
    Outgoing outgoing = new Outgoing(parameters);
    Set<String> given = Set.copyOf(parameters.keySet());
    parameters.putIfAbsent("confirmTimeout", "30s");
    SpringRabbitMQEndpoint stock =
        (SpringRabbitMQEndpoint) super.createEndpoint(uri, remaining, parameters);
    validateParameters(uri, parameters, null);
    stock.getArgs().putIfAbsent("queue.durable", "true");
    if (stock.getConnectionFactory() == null) {
      stock.setConnectionFactory(connections());
    }
    return new SafeRabbitEndpoint(stock, given, outgoing, intake);
  }

  private synchronized CachingConnectionFactory connections() {
    if (connections == null) {
      connections = server.connections();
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
