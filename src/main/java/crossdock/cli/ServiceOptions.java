package crossdock.cli;

import crossdock.settings.Setting;
import crossdock.settings.Settings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The options by which a command finds the service on this machine. */
final class ServiceOptions {

  private @Nullable Integer port;
  private @Nullable Path routes;

  void declare(CommandSyntax syntax) {
    syntax
        .option(
            "--port",
            "PORT",
            Integer.class,
            "The service's HTTP port (default: 8080).",
            value -> port = value)
        .option(
            "--routes",
            "DIR",
            Path.class,
            "The routes folder whose settings give the port, an operator and TLS.",
            value -> routes = value);
  }

  ServiceClient client(Terminal terminal) throws IOException {
    Path folder = routes == null ? RoutesFolder.usual() : RoutesFolder.find(routes);
    Map<String, String> flags =
        port == null ? Map.of() : Map.of(Setting.HTTP_PORT.key(), port.toString());
    Settings settings = Settings.load(folder, terminal.environment(), flags);
    return new ServiceClient(ClientConfig.of(settings), settings.get(Setting.HTTP_PORT));
  }
}
