package crossdock.connector.file;

import com.google.auto.service.AutoService;
import crossdock.connector.Connector;
import crossdock.connector.ConnectorContext;
import crossdock.connector.ConnectorEndpoint;
import crossdock.connector.Destination;
import crossdock.connector.Scheme;
import crossdock.connector.filestore.FilePublisher;
import crossdock.record.Messages;
import crossdock.record.UsageException;
import java.io.File;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.camel.Component;
import org.apache.camel.Endpoint;
import org.apache.camel.component.file.FileComponent;
import org.apache.camel.component.file.FileEndpoint;
import org.apache.camel.component.file.GenericFileEndpoint;
import org.jspecify.annotations.Nullable;

/** {@code file:}, on Camel's component with safe defaults. An option that the user writes wins. */
@AutoService(Connector.class)
public final class FileConnector implements Connector {
  private static final String PARALLEL = "parallel";
  private static final Scheme FILE =
      Scheme.of("file", Scheme.Kind.FILES)
          .withOwnOptions(PARALLEL)
          .withIdleOptions(Set.of("processStrategy", "bridgeErrorHandler"), Set.of());

  @Override
  public List<Scheme> schemes() {
    return List.of(FILE);
  }

  @Override
  public Component component(String scheme, ConnectorContext context) {
    return new LocalComponent(context);
  }

  /** Public, since Camel sets its options by reflection. */
  public static final class LocalComponent extends FileComponent {
    private final ConnectorContext context;

    LocalComponent(ConnectorContext context) {
      this.context = context;
    }

    @Override
    public Endpoint createEndpoint(String uri, @Nullable Map<String, Object> properties)
        throws Exception {
      LocalFolderEndpoint folder = (LocalFolderEndpoint) super.createEndpoint(uri, properties);
      return new ConnectorEndpoint(uri, folder, FILE, context) {
        @Override
        protected Destination destination() throws Exception {
          return folder.createPublisher();
        }
      };
    }

    @Override
    protected GenericFileEndpoint<File> buildFileEndpoint(
        String uri, String remaining, Map<String, Object> parameters) throws Exception {
      FileEndpoint stock = (FileEndpoint) super.buildFileEndpoint(uri, remaining, parameters);
      String parallel = getAndRemoveParameter(parameters, PARALLEL, String.class, "1");
      if (!parallel.matches("[1-9]\\d{0,2}")) {
        throw new UsageException(
            "the option parallel takes a number from 1 to 999, not " + Messages.quote(parallel));
      }
      LocalFolderEndpoint endpoint =
          new LocalFolderEndpoint(
              uri, this, Set.copyOf(parameters.keySet()), Integer.parseInt(parallel), context);
      endpoint.setFile(stock.getFile());
      endpoint.setConfiguration(stock.getConfiguration());
      endpoint.setInitialDelay(0);
      endpoint.setDelay(200);
      endpoint.setReadLockMinLength(0);
      FilePublisher.addTemporaryName(parameters);
      return endpoint;
    }
  }
}
