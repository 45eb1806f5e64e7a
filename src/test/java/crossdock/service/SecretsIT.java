package crossdock.service;

import static crossdock.service.RunningService.route;
import static crossdock.testing.Client.json;
import static crossdock.testing.Client.soon;
import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.AppenderBase;
import com.fasterxml.jackson.databind.JsonNode;
import crossdock.settings.Settings;
import crossdock.testing.Receiver;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slf4j.LoggerFactory;

/** Plants secrets, makes things fail, and searches all that the service shows. */
class SecretsIT {
  /** Every secret starts with this, so one that was cut short is found too. */
  private static final String MARK = "Zq7x";

  private static final String LONG_TOKEN = MARK + "-token-" + "t".repeat(80);
  private static final Pattern LINK = Pattern.compile("href=\"(/[^\"#]*)\"");

  @TempDir Path folder;

  private final StringBuffer log = new StringBuffer();

  @Test
  void noSecretShowsAnywhere() throws IOException {
    Path routes = Files.createDirectories(folder.resolve("routes"));
    Logger root = (Logger) LoggerFactory.getLogger(Logger.ROOT_LOGGER_NAME);
    try (Receiver receiver = new Receiver().up()) {
      String path = "/" + MARK + "-key/" + MARK + "-word";
      Receiver.Answer echo = new Receiver.Answer(403, "we do not know the token " + LONG_TOKEN);
      receiver.script(path, echo, echo, echo);
      plant(routes, receiver.url());
      AppenderBase<ILoggingEvent> appender = appender(Settings.load(routes, Map.of(), Map.of()));
      root.addAppender(appender);
      try (RunningService service = new RunningService(routes, folder.resolve("data"))) {
        String refusal = service.post("/now", "a,b\n1,2\n").body();
        service.post("/later", "a,b\n1,2\n");
        service.drop("in/a.csv", "a,b\n1,2\n");
        soon().until(() -> json(service.get("/dead")).size() == 2);
        Files.writeString(
            routes.resolve("edit.yaml"),
            route(
                "edit",
                "direct:edit",
                "records:convert?format={{erp.token}}",
                "direct:{{db.passwd}}"));
        soon().until(() -> !json(service.get("/health/ready")).path("refusedEdit").isEmpty());

        Map<String, String> shown = crawl(service);
        assertThat(receiver.calls(path)).hasSize(3);
        assertThat(shown.keySet()).anyMatch(page -> page.matches("/console/.*routes/now"));
        assertThat(refusal).contains("403", "*****").doesNotContain(MARK);
        assertThat(log.toString()).contains("FAILED", "refused", "*****").doesNotContain(MARK);
        shown.forEach((page, text) -> assertThat(text).as(page).doesNotContain(MARK));
      } finally {
        root.detachAppender(appender);
      }
    }
  }

  private static void plant(Path routes, String receiver) throws IOException {
    Files.writeString(routes.resolve("token.txt"), LONG_TOKEN + "\n");
    Files.writeString(
        routes.resolve(Settings.FILE),
        """
        aws.secretKey = %1$s-key
        db.passwd = %1$s-word
        erp.token.file = token.txt
        erp.url = %2$s/{{aws.secretKey}}/{{db.passwd}}?access_token=%1$s-in-url
        """
            .formatted(MARK, receiver));
    String literal = "&clientSecret=" + MARK + "-literal";
    Files.writeString(
        routes.resolve("routes.yaml"),
        route("now", "platform-http:/now", "{{erp.url}}" + literal)
            + route("later", "platform-http:/later", "durable:{{erp.url}}" + literal)
            + """
            - route:
                id: files
                from:
                  uri: "file:{{data}}/in?readLockMinAge=0"
                  steps:
                    - setHeader: {name: X-Erp, constant: "{{erp.token}}"}
                    - log: "calling {{erp.url}} with ${header.X-Erp}"
                    - to: "{{erp.url}}"
            """);
  }

  /** Collects the log as the service's own layout writes it, with stack traces. */
  private AppenderBase<ILoggingEvent> appender(Settings settings) {
    LoggerContext context = new LoggerContext();
    LogText.follow(settings, context);
    LogText layout = new LogText();
    layout.setContext(context);
    layout.setPattern("%msg%n%ex");
    layout.start();
    AppenderBase<ILoggingEvent> appender =
        new AppenderBase<>() {
          @Override
          protected void append(ILoggingEvent event) {
            log.append(layout.doLayout(event));
          }
        };
    appender.start();
    return appender;
  }

  /** The API's documents, and every page that the console links to. */
  private static Map<String, String> crawl(RunningService service) throws IOException {
    Deque<String> left =
        new ArrayDeque<>(List.of("/", "/health/ready", "/metrics", "/openapi.json"));
    for (String list : List.of("/receipts", "/dead")) {
      left.add(list);
      for (JsonNode each : json(service.get(list))) {
        left.add(list + "/" + each.path("id").asText());
      }
    }
    Map<String, String> pages = new TreeMap<>();
    while (!left.isEmpty()) {
      String page = left.pop();
      if (!pages.containsKey(page)) {
        String text = service.get(page).body();
        pages.put(page, text);
        LINK.matcher(text).results().forEach(link -> left.add(link.group(1).replace("&amp;", "&")));
      }
    }
    return pages;
  }
}
