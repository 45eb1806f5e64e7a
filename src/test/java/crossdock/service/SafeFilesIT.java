package crossdock.service;

import static crossdock.service.RunningService.route;
import static crossdock.testing.Client.soon;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code file:} endpoints as users write them. Most shorten the wait for a writer, to be quick. */
class SafeFilesIT {
  private static final String AT_ONCE = "readLockMinAge=0";

  @TempDir static Path folder;
  private static RunningService service;

  @BeforeAll
  static void start() throws IOException {
    Files.createDirectories(folder.resolve("data/aside/.working"));
    service =
        RunningService.of(
            folder,
            route(
                    "plain",
                    "file:{{data}}/plain?" + AT_ONCE,
                    "records:convert?format=jsonl",
                    "file:{{data}}/plain-out")
                + route("many", "file:{{data}}/many", "file:{{data}}/many-out")
                + route(
                    "moved",
                    "file:{{data}}/moved?move=done&moveFailed=bad&" + AT_ONCE,
                    "records:convert?format=csv",
                    "file:{{data}}/moved-out?fileExist=Override")
                + route(
                    "deleted",
                    "file:{{data}}/deleted?delete=true&doneFileName=${file:name}.ok",
                    "file:{{data}}/deleted-out?doneFileName=${file:name}.ready")
                + route(
                    "aside",
                    "file:{{data}}/aside?preMove=.working&" + AT_ONCE,
                    "records:convert?format=jsonl",
                    "file:{{data}}/aside-out")
                + route(
                    "unwritten",
                    "file:{{data}}/unwritten?" + AT_ONCE,
                    "records:read",
                    "file:{{data}}/unwritten-out")
                + """
                - route:
                    id: growing
                    from:
                      uri: "file:{{data}}/growing?readLockMinAge=0"
                      steps:
                        - to: "records:convert?format=jsonl"
                        # Appends to the input while its route runs, the first time only.
                        - filter:
                            simple: "${header.CrossdockRecords} == 1"
                            steps:
                              - enrich:
                                  constant: "direct:append"
                        - to: "file:{{data}}/growing-out"
                - route:
                    id: append
                    from:
                      uri: "direct:append"
                      steps:
                        - setBody:
                            constant: "2,nut\\n"
                        - to: "file:{{data}}/growing?fileName=growing.csv&fileExist=Append"
                """);
  }

  @AfterAll
  static void stop() {
    service.close();
  }

  /** Makes a file appear whole. */
  private static void put(String path, String text) throws IOException {
    Files.move(service.drop(path + ".part", text), service.data(path));
    soon().until(() -> Files.notExists(service.data(path)));
  }

  private static List<String> contents(String folderName, String prefix) throws IOException {
    List<String> contents = new ArrayList<>();
    for (String name : service.list(folderName)) {
      if (name.startsWith(prefix)) {
        contents.add(Files.readString(service.data(folderName).resolve(name)));
      }
    }
    return contents;
  }

  @Test
  void keepsBothWhenANameIsUsedAgain() throws IOException {
    put("plain/daily.csv", "id,n\na,1\n");
    put("plain/daily.csv", "id,n\na,2\n");
    put("plain/daily.csv", "id,n\na,2\n");

    assertThat(contents("plain-out", "daily"))
        .containsExactlyInAnyOrder(
            "{\"id\":\"a\",\"n\":\"1\"}\n",
            "{\"id\":\"a\",\"n\":\"2\"}\n",
            "{\"id\":\"a\",\"n\":\"2\"}\n");
    assertThat(service.list("plain-out")).allMatch(name -> name.endsWith(".jsonl"));
    assertThat(contents("archive", "daily")).hasSize(3);
  }

  @Test
  void keepsBothFailuresEachBesideItsReason() throws IOException {
    put("plain/twice.json", "[1,");
    put("plain/twice.json", "[\n\n1,");

    List<String> inputs =
        service.list("failed").stream().filter(name -> name.matches("twice.*json")).toList();
    assertThat(inputs).hasSize(2);
    for (String name : inputs) {
      long lines = Files.readString(service.data("failed/" + name)).lines().count();
      assertThat(Files.readString(service.data("failed/" + name + ".error.txt")))
          .contains("line " + lines);
    }
  }

  @Test
  void takesAFileAgainThatChangedWhileItWasRead() throws IOException {
    put("growing/growing.csv", "id,part\n1,bolt\n");

    assertThat(contents("growing-out", ""))
        .containsExactly("{\"id\":\"1\",\"part\":\"bolt\"}\n{\"id\":\"2\",\"part\":\"nut\"}\n");
    assertThat(service.awaitReceipt("growing.csv", "interrupted").path("error").asText())
        .contains("changed");
  }

  @Test
  void takesManyFilesWithoutWaitingForEach() throws IOException {
    for (int i = 0; i < 200; i++) {
      service.drop("many/" + i + ".txt", "file " + i);
    }

    soon().until(() -> service.list("many").isEmpty());
    assertThat(service.list("many-out")).hasSize(200);
  }

  @Test
  void heedsTheUsersMoveAndOverrideOptions() throws IOException {
    put("moved/a.json", "{\"n\":\"first\"}");
    put("moved/a.json", "{\"n\":\"second\"}");
    put("moved/b.json", "{\"n\":");

    assertThat(service.list("moved/done")).hasSize(2);
    assertThat(service.list("moved/bad")).containsExactly("b.json", "b.json.error.txt");
    assertThat(contents("moved-out", "")).singleElement().asString().contains("second");
  }

  @Test
  void heedsTheUsersDeleteAndDoneFileOptions() throws IOException {
    service.drop("deleted/signalled.txt", "whole");
    service.drop("deleted/signalled.txt.ok", "");

    soon().until(() -> service.list("deleted").isEmpty());
    assertThat(service.list("deleted-out")).containsExactly("signalled.txt", "signalled.txt.ready");
    assertThat(service.list("archive")).doesNotContain("signalled.txt");
  }

  @Test
  void archivesAFileThatPreMoveHeldAside() throws IOException {
    put("aside/held.csv", "id,part\n1,bolt\n");

    assertThat(service.awaitFile("archive/held.csv")).isEqualTo("id,part\n1,bolt\n");
    assertThat(service.list("aside-out")).containsExactly("held.jsonl");
    soon().until(() -> service.list("aside/.working").isEmpty());
  }

  @Test
  void refusesRecordsThatWereNeverWrittenAndLeavesNoFile() throws IOException {
    put("unwritten/raw.csv", "id,part\n1,bolt\n");

    assertThat(service.awaitFile("failed/raw.csv.error.txt")).contains("records:write");
    assertThat(service.list("unwritten-out")).isEmpty();
  }
}
