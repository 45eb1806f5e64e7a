package crossdock.connector.schedule;

import com.google.auto.service.AutoService;
import crossdock.camel.intake.RouteSource;
import crossdock.connector.Connector;
import crossdock.connector.ConnectorContext;
import crossdock.connector.ConnectorEndpoint;
import crossdock.connector.Scheme;
import java.util.List;
import java.util.Map;
import org.apache.camel.Component;
import org.apache.camel.Consumer;
import org.apache.camel.DelegateEndpoint;
import org.apache.camel.Endpoint;
import org.apache.camel.component.quartz.QuartzComponent;
import org.apache.camel.component.timer.TimerComponent;
import org.jspecify.annotations.Nullable;

/**
 * {@code timer:} and {@code quartz:}, which are Camel's own but for firing on one instance at a
 * time.
 */
@AutoService(Connector.class)
public final class ScheduleConnector implements Connector {
  private static final Scheme TIMER = Scheme.of("timer", Scheme.Kind.TICKS);
  private static final Scheme QUARTZ = Scheme.of("quartz", Scheme.Kind.TICKS);

  @Override
  public List<Scheme> schemes() {
    return List.of(TIMER, QUARTZ);
  }

  @Override
  public Component component(String scheme, ConnectorContext context) {
    return scheme.equals(TIMER.name())
        ? new SharedTimerComponent(context)
        : new SharedQuartzComponent(context);
  }

  /** A delegate, since a Quartz job looks for Camel's own endpoint among the routes. */
  private static final class SharedEndpoint extends ConnectorEndpoint implements DelegateEndpoint {
    private final Endpoint stock;

    SharedEndpoint(String uri, Endpoint stock, Scheme scheme, ConnectorContext context) {
      super(uri, stock, scheme, context);
      this.stock = stock;
    }

    @Override
    protected Consumer source(RouteSource route) throws Exception {
      return stock.createConsumer(new TickFilter(route, stock));
    }

    @Override
    public Endpoint getEndpoint() {
      return stock;
    }
  }

  /** Public, since Camel sets its options by reflection. */
  @org.apache.camel.spi.annotations.Component("timer")
  public static final class SharedTimerComponent extends TimerComponent {
    private final ConnectorContext context;

    SharedTimerComponent(ConnectorContext context) {
      this.context = context;
    }

    @Override
    public Endpoint createEndpoint(String uri, @Nullable Map<String, Object> properties)
        throws Exception {
      return new SharedEndpoint(uri, super.createEndpoint(uri, properties), TIMER, context);
    }
  }

  /** Public, since Camel sets its options by reflection. */
  @org.apache.camel.spi.annotations.Component("quartz")
  public static final class SharedQuartzComponent extends QuartzComponent {
    private final ConnectorContext context;

    SharedQuartzComponent(ConnectorContext context) {
      this.context = context;
    }

    @Override
    public Endpoint createEndpoint(String uri, @Nullable Map<String, Object> properties)
        throws Exception {
      return new SharedEndpoint(uri, super.createEndpoint(uri, properties), QUARTZ, context);
    }
  }
}
