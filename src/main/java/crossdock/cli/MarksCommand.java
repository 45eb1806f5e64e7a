package crossdock.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import crossdock.record.Messages;
import crossdock.service.api.MarksApi;
import java.io.IOException;
import java.net.URLEncoder;
import java.util.concurrent.Callable;

/** {@code crossdock marks}: what the routes of the service on this machine remember. */
final class MarksCommand {

  private final Terminal terminal;
  private final ServiceOptions service = new ServiceOptions();
  private String route = "";
  private String name = "";
  private String value = "";

  MarksCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  CommandSyntax syntax() {
    return new CommandSyntax("marks", "List, set or reset a running service's marks.", this::list)
        .with(service::declare)
        .subcommand(
            new CommandSyntax("list", "List the marks and snapshots.", this::list)
                .with(service::declare))
        .subcommand(
            ofRoute("set", "Have a route's next run ask from a value.", this::set)
                .operand("VALUE", "The mark's new value.", text -> value = text))
        .subcommand(
            ofRoute("reset", "Forget a mark or snapshot, so that all is new again.", this::reset));
  }

  private CommandSyntax ofRoute(String command, String summary, Callable<Integer> action) {
    return new CommandSyntax(command, summary, action)
        .operand("ROUTE", "The route's id.", text -> route = text)
        .option("--name", "NAME", String.class, "Which, if it has several.", text -> name = text)
        .with(service::declare);
  }

  private int list() throws IOException, InterruptedException {
    JsonNode marks = service.client(terminal).json("GET", MarksApi.PATH);
    for (JsonNode mark : marks) {
      String poll = mark.path("polledAt").asText("never").replaceFirst("\\.\\d+", "");
      String line =
          String.join(
              "  ",
              mark.path("route").asText(),
              mark.path("name").asText(),
              valueOf(mark),
              "last poll " + poll);
      terminal.print(Messages.oneLine(line) + "\n");
    }
    if (marks.isEmpty()) {
      terminal.err().println("There are no marks.");
    }
    return ExitStatus.DONE;
  }

  private static String valueOf(JsonNode mark) {
    JsonNode held = mark.path("value");
    if (held.isNull()) {
      return "(at the start)";
    }
    return mark.path("type").asText().equals("snapshot")
        ? Messages.count(held.asLong(), "row")
        : held.asText();
  }

  private int set() throws IOException, InterruptedException {
    String path = path() + "&value=" + URLEncoder.encode(value, UTF_8);
    service.client(terminal).open("PUT", path).close();
    terminal.err().println("The next run of " + route + " asks from " + value + ".");
    return ExitStatus.DONE;
  }

  private int reset() throws IOException, InterruptedException {
    service.client(terminal).open("DELETE", path()).close();
    terminal.err().println("The next run of " + route + " starts from the beginning.");
    return ExitStatus.DONE;
  }

  private String path() {
    return "%s?route=%s&name=%s"
        .formatted(MarksApi.PATH, URLEncoder.encode(route, UTF_8), URLEncoder.encode(name, UTF_8));
  }
}
