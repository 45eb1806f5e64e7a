package crossdock.connector.sftp;

import com.google.auto.service.AutoService;
import crossdock.connector.Connector;
import crossdock.connector.ConnectorContext;
import crossdock.connector.ConnectorEndpoint;
import crossdock.connector.Destination;
import crossdock.connector.Scheme;
import crossdock.connector.filestore.FilePublisher;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.camel.Component;
import org.apache.camel.Endpoint;
import org.apache.camel.component.file.remote.SftpComponent;
import org.apache.camel.component.file.remote.SftpConfiguration;
import org.jspecify.annotations.Nullable;

/** {@code sftp:}, on Camel's component with safe defaults. An option that the user writes wins. */
@AutoService(Connector.class)
public final class SftpConnector implements Connector {
  static final String WRITE_IN_PLACE = "writeInPlace";

  private static final Scheme SFTP =
      Scheme.of("sftp", Scheme.Kind.FILES)
          .withOwnOptions(WRITE_IN_PLACE)
          .withIdleOptions(
              Set.of("localWorkDirectory", "streamDownload", "stepwise", "bridgeErrorHandler"),
              Set.of());

  @Override
  public List<Scheme> schemes() {
    return List.of(SFTP);
  }

  @Override
  public Component component(String scheme, ConnectorContext context) {
    return new SafeSftpComponent(context);
  }

  /** Public, since Camel sets its options by reflection. */
  @org.apache.camel.spi.annotations.Component("sftp")
  public static final class SafeSftpComponent extends SftpComponent {
    private final ConnectorContext context;

    SafeSftpComponent(ConnectorContext context) {
      this.context = context;
      setStrictHostKeyChecking("yes");
    }

    @Override
    public Endpoint createEndpoint(String uri, @Nullable Map<String, Object> properties)
        throws Exception {
      SftpFolderEndpoint folder = (SftpFolderEndpoint) super.createEndpoint(uri, properties);
      return new ConnectorEndpoint(uri, folder, SFTP, context) {
        @Override
        protected Destination destination() throws Exception {
          return folder.createPublisher();
        }
      };
    }

    @Override
    protected SftpFolderEndpoint buildFileEndpoint(
        String uri, String remaining, Map<String, Object> parameters) throws Exception {
      SftpConfiguration login =
          (SftpConfiguration)
              super.buildFileEndpoint(uri, remaining, parameters).getConfiguration();
      login.setStepwise(false);
      login.setFilenameEncoding(FileNameCharsetProvider.NAME);
      boolean inPlace = getAndRemoveParameter(parameters, WRITE_IN_PLACE, Boolean.class, false);
      if (inPlace) {
        parameters.putIfAbsent("fileExist", "Override");
        parameters.putIfAbsent("autoCreate", "false");
      }
      // A server that has gone without a word is noticed within a minute.
      login.setServerAliveInterval(15_000);
      login.setServerAliveCountMax(3);
      SftpFolderEndpoint endpoint =
          new SftpFolderEndpoint(uri, this, login, Set.copyOf(parameters.keySet()), context);
      endpoint.setInitialDelay(0);
      endpoint.setDelay(5_000);
      endpoint.setMaximumReconnectAttempts(1);
      endpoint.setReconnectDelay(1);
      endpoint.setEagerDeleteTargetFile(false);
      if (!inPlace) {
        FilePublisher.addTemporaryName(parameters);
      }
      return endpoint;
    }
  }
}
