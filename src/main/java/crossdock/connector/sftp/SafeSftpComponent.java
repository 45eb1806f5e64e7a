package crossdock.connector.sftp;

import crossdock.camel.intake.Intake;
import crossdock.camel.remote.FrontEndpoint;
import crossdock.connector.file.SafeFileComponent;
import java.util.Map;
import java.util.Set;
import org.apache.camel.Consumer;
import org.apache.camel.Endpoint;
import org.apache.camel.Processor;
import org.apache.camel.Producer;
import org.apache.camel.component.file.remote.SftpComponent;
import org.apache.camel.component.file.remote.SftpConfiguration;
import org.apache.camel.spi.annotations.Component;
import org.jspecify.annotations.Nullable;

/** Camel's {@code sftp:} component with safe defaults. An option that the user writes wins. */
@Component("sftp")
public final class SafeSftpComponent extends SftpComponent {
  private final Intake intake;
  private final SafeFileComponent.Shelves shelves;

  public SafeSftpComponent(Intake intake, SafeFileComponent.Shelves shelves) {
    this.intake = intake;
    this.shelves = shelves;
    setStrictHostKeyChecking("yes");
  }

  /** Camel's endpoint promises a producer of a raw type, so a plain endpoint stands before it. */
  @Override
  public Endpoint createEndpoint(String uri, @Nullable Map<String, Object> properties)
      throws Exception {
    SafeSftpEndpoint folder = (SafeSftpEndpoint) super.createEndpoint(uri, properties);
    return new FrontEndpoint(folder) {
      @Override
      public Consumer createConsumer(Processor route) throws Exception {
        return folder.createConsumer(route);
      }

      @Override
      public Producer createProducer() throws Exception {
        return folder.createUploader();
      }
    };
  }

  @Override
  protected SafeSftpEndpoint buildFileEndpoint(
      String uri, String remaining, Map<String, Object> parameters) throws Exception {
    SftpConfiguration login =
        (SftpConfiguration) super.buildFileEndpoint(uri, remaining, parameters).getConfiguration();
    login.setStepwise(false);
    // A server that has gone without a word is noticed within a minute.
    login.setServerAliveInterval(15_000);
    login.setServerAliveCountMax(3);
    SafeSftpEndpoint endpoint =
        new SafeSftpEndpoint(uri, this, login, Set.copyOf(parameters.keySet()), intake, shelves);
    endpoint.setInitialDelay(0);
    endpoint.setDelay(5_000);
    endpoint.setMaximumReconnectAttempts(1);
    endpoint.setReconnectDelay(1);
    endpoint.setEagerDeleteTargetFile(false);
    if (parameters.containsKey("fileExist")
        && !"Append".equalsIgnoreCase(String.valueOf(parameters.get("fileExist")))
        && !parameters.containsKey("tempPrefix")) {
      parameters.putIfAbsent("tempFileName", ".${file:onlyname}.tmp");
    }
    return endpoint;
  }
}
