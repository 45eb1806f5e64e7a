package crossdock.connector;

import com.google.auto.service.AutoService;
import crossdock.testing.Client;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;

@AutoService(ConnectorFixture.class)
public final class FileFixture extends FolderFixture {
  public FileFixture() {
    super("file");
    exempt(
        "a folder of this machine has no server, connection or login",
        Scenario.KILL_DURING_ACKNOWLEDGEMENT,
        Scenario.ACKNOWLEDGEMENT_LOST,
        Scenario.START_IN_OUTAGE,
        Scenario.SOURCE_DOWN,
        Scenario.DESTINATION_DOWN,
        Scenario.DURABLE_DESTINATION_DOWN,
        Scenario.SECRETS);
  }

  @Override
  Map<String, String> start(Path folder, Client service) {
    root = folder;
    return Map.of();
  }

  @Override
  String source(String channel) throws IOException {
    return destination(channel) + "?" + AT_ONCE;
  }

  @Override
  String destination(String channel) throws IOException {
    return "file:" + folder(channel);
  }
}
