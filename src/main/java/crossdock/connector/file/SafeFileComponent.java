package crossdock.connector.file;

import crossdock.camel.intake.Intake;
import java.io.File;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import org.apache.camel.component.file.FileComponent;
import org.apache.camel.component.file.FileEndpoint;
import org.apache.camel.component.file.GenericFileEndpoint;

/** Camel's {@code file:} component with safe defaults. An option that the user writes wins. */
public final class SafeFileComponent extends FileComponent {
  private final Intake intake;
  private final Shelves shelves;

  /** Where inputs go after their route, unless the endpoint says otherwise. */
  public record Shelves(Path archive, Path failed) {}

  public SafeFileComponent(Intake intake, Shelves shelves) {
    this.intake = intake;
    this.shelves = shelves;
  }

  @Override
  protected GenericFileEndpoint<File> buildFileEndpoint(
      String uri, String remaining, Map<String, Object> parameters) throws Exception {
    FileEndpoint stock = (FileEndpoint) super.buildFileEndpoint(uri, remaining, parameters);
    SafeFileEndpoint endpoint =
        new SafeFileEndpoint(uri, this, Set.copyOf(parameters.keySet()), intake, shelves);
    endpoint.setFile(stock.getFile());
    endpoint.setConfiguration(stock.getConfiguration());
    endpoint.setInitialDelay(0);
    endpoint.setDelay(200);
    endpoint.setReadLockMinLength(0);
    if (parameters.containsKey("fileExist")
        && !"Append".equalsIgnoreCase(String.valueOf(parameters.get("fileExist")))
        && !parameters.containsKey("tempPrefix")) {
      parameters.putIfAbsent("tempFileName", ".${file:onlyname}.tmp");
    }
    return endpoint;
  }
}
