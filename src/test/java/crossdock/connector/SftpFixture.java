package crossdock.connector;

import com.google.auto.service.AutoService;
import crossdock.testing.Client;
import crossdock.testing.Relay;
import crossdock.testing.SftpServer;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

@AutoService(ConnectorFixture.class)
public final class SftpFixture extends FolderFixture {
  private SftpServer server;
  private Relay relay;

  public SftpFixture() {
    super("sftp");
  }

  @Override
  Map<String, String> start(Path folder, Client service) throws IOException {
    root = folder.resolve("remote");
    server = new SftpServer(root);
    relay = new Relay("sftp://crossdock@127.0.0.1:" + server.port());
    relay.up();
    String known =
        server.knownHost().replace("]:" + server.port(), "]:" + URI.create(relay.url()).getPort());
    Path hosts = Files.writeString(folder.resolve("known_hosts"), known);
    return Map.of("sftp.password", secret(), "sftp.hosts", hosts.toString());
  }

  @Override
  List<Relay> relays() {
    return List.of(relay);
  }

  @Override
  String source(String channel) throws IOException {
    return destination(channel) + "&" + AT_ONCE;
  }

  @Override
  String destination(String channel) throws IOException {
    return "%s/%s?password=RAW({{sftp.password}})&knownHostsFile={{sftp.hosts}}"
        .formatted(relay.url(), folder(channel).getFileName());
  }

  @Override
  String secret() {
    return SftpServer.PASSWORD;
  }

  @Override
  public void close() throws IOException {
    relay.close();
    server.close();
  }
}
