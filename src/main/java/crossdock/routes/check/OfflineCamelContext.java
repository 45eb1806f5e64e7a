package crossdock.routes.check;

import java.io.InputStream;
import java.io.OutputStream;
import java.util.HashSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.camel.Endpoint;
import org.apache.camel.Exchange;
import org.apache.camel.impl.DefaultCamelContext;
import org.apache.camel.spi.DataFormat;
import org.apache.camel.spi.PropertiesSource;
import org.apache.camel.support.ProcessorEndpoint;
import org.apache.camel.support.service.ServiceSupport;
import org.jspecify.annotations.Nullable;

/** A Camel context that resolves placeholders and parses expressions, and reaches no endpoint. */
final class OfflineCamelContext extends DefaultCamelContext {
  private final Set<String> askedFor = new HashSet<>();

  OfflineCamelContext(ClassLoader classes, CheckEnvironment surroundings, SecretMask mask) {
    super(false);
    setApplicationContextClassLoader(classes);
    disableJMX();
    surroundings.environment().forEach(mask::notice);
    Function<String, @Nullable String> values =
        name -> {
          String value = surroundings.values().apply(name);
          if (value != null) {
            mask.notice(name, value);
            if (surroundings.values().apply(name + ".file") != null) {
              mask.add(value);
            }
          }
          return value;
        };
    Stream.concat(surroundings.names().stream(), surroundings.serviceSettings().stream())
        .map(values)
        .filter(Objects::nonNull)
        .forEach(this::noteReferences);
    getPropertiesComponent().addPropertiesSource(new Values(values));
    Optional.ofNullable(values.apply("camel.component.properties.location"))
        .ifPresent(getPropertiesComponent()::setLocation);
    start();
  }

  private void noteReferences(String value) {
    Pattern.compile("\\{\\{\\??([\\w.-]+)")
        .matcher(value)
        .results()
        .forEach(each -> askedFor.add(each.group(1)));
  }

  Set<String> placeholdersAskedFor() {
    return askedFor;
  }

  /** Makes a name known as that of a data format, without the bean behind it. */
  void declareDataFormat(String name) {
    getRegistry().bind(name, new UnmadeFormat());
  }

  @Override
  public Endpoint getEndpoint(String uri) {
    return new ProcessorEndpoint(
        uri,
        this,
        exchange -> {
          throw new IllegalStateException("a check sends nothing");
        });
  }

  private final class Values implements PropertiesSource {
    private final Function<String, @Nullable String> values;

    Values(Function<String, @Nullable String> values) {
      this.values = values;
    }

    @Override
    public String getName() {
      return "crossdock";
    }

    @Override
    public @Nullable String getProperty(String name) {
      askedFor.add(name);
      return values.apply(name);
    }
  }

  private static final class UnmadeFormat extends ServiceSupport implements DataFormat {
    @Override
    public void marshal(Exchange exchange, @Nullable Object body, OutputStream out) {
      throw new IllegalStateException("a check writes nothing");
    }

    @Override
    public Object unmarshal(Exchange exchange, InputStream in) {
      throw new IllegalStateException("a check reads no input");
    }
  }
}
