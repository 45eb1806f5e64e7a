package crossdock.service;

import static crossdock.testing.Client.soon;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import crossdock.testing.Servers;
import crossdock.testing.Stomp;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.eclipse.paho.client.mqttv3.MqttClient;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Runs each snippet of {@code docs/producers.md} against the shipped routes. */
class ProducersPageIT {
  private static final Pattern SNIPPET = Pattern.compile("(?s)```(sh|java)\n(.*?)```");
  private static final String PROGRAM =
      """
      %s
      public class Snippet implements java.util.concurrent.Callable<Void> {
        public Void call() throws Exception {
          %s
          return null;
        }
      }
      """;

  @TempDir static Path folder;
  private static RunningService service;

  @BeforeAll
  static void start() throws IOException {
    service = new RunningService(Path.of("routes"), folder.resolve("data"));
  }

  @AfterAll
  static void stop() {
    service.close();
  }

  @TestFactory
  Stream<DynamicTest> eachSnippetGetsItsOrdersConvertedToXml() throws IOException {
    List<MatchResult> snippets =
        SNIPPET.matcher(Files.readString(Path.of("docs", "producers.md"))).results().toList();
    assertThat(snippets).hasSizeGreaterThanOrEqualTo(5);
    return snippets.stream()
        .map(
            each ->
                DynamicTest.dynamicTest(
                    each.group(2).lines().findFirst().orElseThrow(),
                    () -> check(each.group(1), each.group(2), "Łódź " + each.start())));
  }

  private static void check(String language, String snippet, String town) throws Exception {
    Path work = Files.createTempDirectory(folder, "snippet");
    Files.writeString(work.resolve("orders.csv"), "id,town\n1," + town + "\n");
    String code =
        snippet.replace("61616", "" + service.brokerPort()).replace(":8080", ":" + service.port());

    if (language.equals("sh")) {
      runShell(code, work);
    } else {
      runJava(code.replace("orders.csv", work.resolve("orders.csv").toString()), work);
    }

    try (Stomp stomp = service.stomp()) {
      String result =
          snippet.startsWith("curl")
              ? service.awaitFile("outbox/orders.xml")
              : stomp.subscribe("records.out").receive().body();
      assertThat(result).contains("<town>" + town + "</town>");
    }
  }

  private static void runShell(String code, Path work) throws Exception {
    Process shell =
        new ProcessBuilder("sh", "-c", code)
            .directory(work.toFile())
            .redirectErrorStream(true)
            .start();
    String output = new String(shell.getInputStream().readAllBytes(), UTF_8);
    int notFound = 127;
    if (shell.waitFor() == notFound) {
      Servers.missing(code.split(" ", 2)[0]);
    }
    assertThat(shell.exitValue()).as(output).isZero();
  }

  private static void runJava(String code, Path work) throws Exception {
    String[] importsAndStatements = code.split("\n\n", 2);
    Path source =
        Files.writeString(
            work.resolve("Snippet.java"),
            PROGRAM.formatted(importsAndStatements[0], importsAndStatements[1]));
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(null, null, errors, "-proc:none", source.toString());
    assertThat(status).as(errors.toString(UTF_8)).isZero();
    try (URLClassLoader loader =
        new URLClassLoader(
            new URL[] {work.toUri().toURL()}, ProducersPageIT.class.getClassLoader())) {
      ((Callable<?>) loader.loadClass("Snippet").getConstructor().newInstance()).call();
    }
  }

  @Test
  void mqttClientsStillHearEachOtherAndWhatNobodyHeardIsKept() throws Exception {
    BlockingQueue<String> heard = new LinkedBlockingQueue<>();
    try (MqttClient mqtt =
            new MqttClient(
                "tcp://127.0.0.1:" + service.brokerPort(), "sensor", new MemoryPersistence());
        Stomp stomp = service.stomp()) {
      mqtt.connect();
      mqtt.publish("hall/heat", "19".getBytes(UTF_8), 1, false);
      for (String filter : List.of("hall/heat", "yard/#")) {
        mqtt.subscribe(filter, (topic, message) -> heard.add(topic + " " + message));
      }
      mqtt.publish("hall/heat", "20".getBytes(UTF_8), 1, false);
      mqtt.publish("yard/heat", "7".getBytes(UTF_8), 2, false);

      soon().untilAsserted(() -> assertThat(heard).contains("hall/heat 20", "yard/heat 7"));
      mqtt.disconnect();
      assertThat(stomp.subscribe("/queue/hall.heat").receive().body()).isEqualTo("19");
    }
  }
}
