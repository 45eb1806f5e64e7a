package crossdock.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import crossdock.record.Spelling;
import crossdock.service.Ports;
import crossdock.service.Setting;
import crossdock.service.Settings;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URLEncoder;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ScopeType;

/**
 * {@code crossdock dead}: the dead letters of the service on this machine, through its HTTP API.
 */
@Command(
    name = "dead",
    description = "List, show, replay or drop a running service's dead letters.",
    synopsisSubcommandLabel = "COMMAND")
final class DeadCommand {
  private final Terminal terminal;

  @Option(
      names = "--port",
      paramLabel = "PORT",
      scope = ScopeType.INHERIT,
      description = "The service's HTTP port (default: 8080).")
  private @Nullable Integer port;

  @Option(
      names = "--routes",
      paramLabel = "DIR",
      scope = ScopeType.INHERIT,
      description = "The routes folder whose settings give the port, an operator and TLS.")
  private @Nullable Path routes;

  DeadCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Command(name = "list", description = "List the dead letters, the latest first.")
  int list() throws IOException, InterruptedException {
    ServiceClient client = client();
    String last = "";
    JsonNode page;
    do {
      page = client.json("GET", "/dead?before=" + last);
      for (JsonNode letter : page) {
        last = letter.path("id").asText();
        String time = letter.path("diedAt").asText().replaceFirst("\\.\\d+", "");
        terminal.print(
            Spelling.oneLine(
                    String.join(
                        "  ",
                        last,
                        time,
                        letter.path("route").asText(),
                        letter.path("name").asText(),
                        letter.path("reason").asText()))
                + "\n");
      }
    } while (!page.isEmpty());
    if (last.isEmpty()) {
      terminal.err().println("There are no dead letters.");
    }
    return ExitStatus.DONE;
  }

  @Command(
      name = "show",
      description = "Show a dead letter's reason and headers, and the start of its body.")
  int show(
      @Parameters(paramLabel = "ID") String id,
      @Option(names = "--body", description = "Write only the original bytes, all of them.")
          boolean bodyOnly)
      throws IOException, InterruptedException {
    ServiceClient client = client();
    if (!bodyOnly) {
      JsonNode letter = client.json("GET", path(id));
      letter.properties().forEach(member -> print(member.getKey(), member.getValue()));
    }
    try (InputStream body = client.open("GET", path(id) + "/body")) {
      if (bodyOnly) {
        body.transferTo(terminal.out());
      } else {
        String start = new String(body.readNBytes(2000), UTF_8);
        terminal.print(
            "\n" + start.lines().map(Spelling::oneLine).collect(Collectors.joining("\n")) + "\n");
        terminal.print(body.read() < 0 ? "" : "... (see all of it with --body)\n");
      }
    }
    return ExitStatus.DONE;
  }

  private void print(String name, JsonNode value) {
    String text = value.isContainerNode() ? value.toString() : value.asText("");
    try {
      terminal.print(text.isEmpty() ? "" : "%-10s%s\n".formatted(name, Spelling.oneLine(text)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Command(name = "replay", description = "Send a dead letter through its route, as that now is.")
  int replay(@Parameters(paramLabel = "ID") String id) throws IOException, InterruptedException {
    JsonNode receipt = client().json("POST", path(id) + "/replay");
    String error = receipt.path("error").asText();
    terminal.print(
        "receipt " + receipt.path("id").asText() + ": " + receipt.path("state").asText() + "\n");
    if (!error.isEmpty()) {
      terminal
          .err()
          .println(
              "It failed again, and is now dead letter "
                  + receipt.path("deadLetters").path(0).asText()
                  + ": "
                  + Spelling.oneLine(error));
    }
    return error.isEmpty() ? ExitStatus.DONE : ExitStatus.REFUSED;
  }

  @Command(name = "drop", description = "Delete a dead letter for good.")
  int drop(@Parameters(paramLabel = "ID") String id) throws IOException, InterruptedException {
    client().open("DELETE", path(id)).close();
    terminal.err().println("Dropped " + id + ".");
    return ExitStatus.DONE;
  }

  private static String path(String id) {
    return "/dead/" + URLEncoder.encode(id, UTF_8);
  }

  private ServiceClient client() throws IOException {
    Path folder = routes == null ? RoutesFolder.usual() : RoutesFolder.find(routes);
    Map<String, String> flags =
        port == null ? Map.of() : Map.of(Setting.HTTP_PORT.key(), port.toString());
    Settings settings = Settings.load(folder, terminal.environment(), flags);
    return new ServiceClient(Approach.of(settings), Ports.http(settings));
  }
}
