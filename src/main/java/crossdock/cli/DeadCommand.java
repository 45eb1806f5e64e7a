package crossdock.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import crossdock.record.Messages;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URLEncoder;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;

/**
 * {@code crossdock dead}: the dead letters of the service on this machine, through its HTTP API.
 */
final class DeadCommand {
  private final Terminal terminal;
  private final ServiceOptions service = new ServiceOptions();
  private String id = "";
  private boolean bodyOnly;

  DeadCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  CommandSyntax syntax() {
    return new CommandSyntax("dead", "List, show, replay or drop a running service's dead letters.")
        .with(service::declare)
        .subcommand(
            new CommandSyntax("list", "List the dead letters, the latest first.", this::list)
                .with(service::declare))
        .subcommand(
            ofLetter(
                    "show",
                    "Show a dead letter's reason and headers, and the start of its body.",
                    this::show)
                .flag(
                    "--body",
                    "Write only the original bytes, all of them.",
                    value -> bodyOnly = value))
        .subcommand(
            ofLetter(
                "replay", "Send a dead letter through its route, as that now is.", this::replay))
        .subcommand(ofLetter("drop", "Delete a dead letter for good.", this::drop));
  }

  private CommandSyntax ofLetter(String name, String summary, Callable<Integer> action) {
    return new CommandSyntax(name, summary, action)
        .operand("ID", "The dead letter's id.", text -> id = text)
        .with(service::declare);
  }

  private int list() throws IOException, InterruptedException {
    ServiceClient client = client();
    String last = "";
    JsonNode page;
    do {
      page = client.json("GET", "/dead?before=" + last);
      for (JsonNode letter : page) {
        last = letter.path("id").asText();
        String time = letter.path("diedAt").asText().replaceFirst("\\.\\d+", "");
        terminal.print(
            Messages.oneLine(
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

  private int show() throws IOException, InterruptedException {
    ServiceClient client = client();
    if (!bodyOnly) {
      JsonNode letter = client.json("GET", path());
      letter.properties().forEach(member -> print(member.getKey(), member.getValue()));
    }
    try (InputStream body = client.open("GET", path() + "/body")) {
      if (bodyOnly) {
        body.transferTo(terminal.out());
      } else {
        String start = new String(body.readNBytes(2000), UTF_8);
        terminal.print(
            "\n" + start.lines().map(Messages::oneLine).collect(Collectors.joining("\n")) + "\n");
        terminal.print(body.read() < 0 ? "" : "... (see all of it with --body)\n");
      }
    }
    return ExitStatus.DONE;
  }

  private void print(String name, JsonNode value) {
    String text = value.isContainerNode() ? value.toString() : value.asText("");
    try {
      terminal.print(text.isEmpty() ? "" : "%-10s%s\n".formatted(name, Messages.oneLine(text)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private int replay() throws IOException, InterruptedException {
    JsonNode receipt = client().json("POST", path() + "/replay");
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
                  + Messages.oneLine(error));
    }
    return error.isEmpty() ? ExitStatus.DONE : ExitStatus.REFUSED;
  }

  private int drop() throws IOException, InterruptedException {
    client().open("DELETE", path()).close();
    terminal.err().println("Dropped " + id + ".");
    return ExitStatus.DONE;
  }

  private String path() {
    return "/dead/" + URLEncoder.encode(id, UTF_8);
  }

  private ServiceClient client() throws IOException {
    return service.client(terminal);
  }
}
