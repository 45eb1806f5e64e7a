package crossdock.connector.file;

import static crossdock.service.RunningService.route;
import static org.assertj.core.api.Assertions.assertThat;

import crossdock.service.RunningService;
import crossdock.testing.Receiver;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Folders under pressure: many files, slow files, and tries that are interrupted. */
class FileSourceIT {
  private static final String AT_ONCE = "readLockMinAge=0";

  @TempDir Path folder;

  @Test
  void takesTheFirstInOrderOfMoreFilesThanOnePollKeeps() throws IOException {
    Path in = Files.createDirectories(folder.resolve("data/in"));
    for (int i = 0; i < 4_500; i++) {
      Files.createFile(in.resolve("%04d".formatted(i)));
    }
    String yaml =
        route(
            "many",
            "file:{{data}}/in?sortBy=reverse:file:name&maxMessagesPerPoll=3&eagerMaxMessagesPerPoll=false&repeatCount=2&"
                + AT_ONCE,
            "file:{{data}}/out");
    try (RunningService service = RunningService.of(folder, yaml)) {
      service.awaitFile("archive/4494");
      assertThat(service.list("out"))
          .containsExactly("4494", "4495", "4496", "4497", "4498", "4499");
    }
  }

  @Test
  void letsASmallFilePassOneThatIsSlow() throws IOException {
    String yaml =
        """
        - route:
            id: free
            from:
              uri: "file:{{data}}/in?parallel=2&readLockMinAge=0"
              steps:
                - filter:
                    simple: "${file:name} == 'slow'"
                    steps:
                      - pollEnrich: {constant: "file:{{data}}/out?fileName=small&noop=true&delay=20", timeout: 60000}
                      - setHeader: {name: CamelFileName, constant: slow}
                - to: "file:{{data}}/out"
        """;
    try (RunningService service = RunningService.of(folder, yaml)) {
      Files.move(service.drop("in/.slow", "slow"), service.data("in/slow"));
      service.awaitReceipt("slow", "running");
      Files.move(service.drop("in/.small", "small"), service.data("in/small"));
      assertThat(service.awaitFile("out/slow")).isEqualTo("small");
    }
  }

  @Test
  void passesOverEarlierSendsWhileALaterStepHasAnOutage() throws IOException {
    try (Receiver receiver = new Receiver().up()) {
      receiver.script("/first", new Receiver.Answer(201, "id,name\n7,answered\n"));
      String yaml =
          route(
              "once",
              "file:{{data}}/in?" + AT_ONCE,
              "file:{{data}}/prefixed?tempPrefix=.part-",
              "file:{{data}}/log?fileName=all&fileExist=Append",
              receiver.url() + "/first",
              "records:read?format=csv",
              "records:load?database=late&table=t&create=true&schema=row",
              "records:write?format=jsonl",
              "file:{{data}}/out?fileName=last");
      Files.writeString(
          Files.createDirectories(folder.resolve("routes/schemas")).resolve("row.yaml"),
          "fields: [{name: id}, {name: name}]");
      String late = "jdbc:sqlite:" + folder.resolve("data/late/rows.db");
      try (RunningService service =
          RunningService.of(folder, yaml, "crossdock.database.late.url", late)) {
        Files.move(service.drop("in/.a", "line\n"), service.data("in/a"));
        service.awaitReceipt("a", "interrupted");
        Files.createDirectories(service.data("late"));
        assertThat(service.awaitFile("out/last")).contains("answered");
        assertThat(service.list("prefixed")).containsExactly("a");
        assertThat(service.data("log/all")).hasContent("line");
        assertThat(receiver.calls("/first")).hasSize(1);
      }
    }
  }

  @Test
  void namesTheLineThatDoesNotFitACharset() throws IOException {
    String yaml =
        route(
                "bytes",
                "file:{{data}}/bytes?charset=UTF-8&" + AT_ONCE,
                "file:{{data}}/out?charset=UTF-16")
            + route(
                "euro", "file:{{data}}/euro?" + AT_ONCE, "file:{{data}}/out?charset=ISO-8859-1");
    try (RunningService service = RunningService.of(folder, yaml)) {
      Path latin =
          Files.writeString(
              folder.resolve("a"), "id,name\n1,a\n2,Müller\n", StandardCharsets.ISO_8859_1);
      Files.move(latin, service.data("bytes/a.csv"));
      Files.move(service.drop("euro/.b", "price\n5 €\n"), service.data("euro/b.csv"));
      assertThat(service.awaitReceipt("a.csv", "failed").path("error").asText())
          .startsWith("a.csv line 3: a byte is not UTF-8 text");
      assertThat(service.awaitReceipt("b.csv", "failed").path("error").asText())
          .startsWith("b.csv line 2: '€' cannot be written in ISO-8859-1");
      assertThat(service.list("out")).isEmpty();
    }
  }
}
