package crossdock.service;

import static crossdock.service.DatabaseRoutesIT.rows;
import static org.assertj.core.api.Assertions.assertThat;

import crossdock.testing.Receiver;
import crossdock.testing.Stomp;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the examples of schemas, steps and databases on their own samples. */
class FeedExamplesIT {
  private static final Path EXAMPLES = Path.of("routes", "examples");

  @TempDir Path data;

  private RunningService start(String example, String... settings) throws IOException {
    return new RunningService(EXAMPLES.resolve(example), data, settings);
  }

  private void drop(String example, String sample, String folder) throws IOException {
    Files.copy(
        EXAMPLES.resolve(example).resolve("samples").resolve(sample),
        Files.createDirectories(data.resolve(folder)).resolve(sample));
  }

  @Test
  void customerChanges() throws Exception {
    drop("customer-changes", "changes.csv", "changes");
    try (RunningService service = start("customer-changes")) {
      service.awaitReceipt("changes.csv", "done");

      assertThat(
              rows("jdbc:sqlite:" + data.resolve("crm.db"), "select * from customers order by id"))
          .containsExactly("1 Ada Byrne 01067 2031-01-05", "3 Chen Wei 20095 2031-02-11");
      assertThat(service.get("/customers?to=csv").body()).contains("Chen Wei").hasLineCount(3);
    }
  }

  @Test
  void newUsers() throws Exception {
    drop("new-users", "users.csv", "users");
    try (Receiver receiver = new Receiver().up();
        RunningService service = start("new-users", "accounts.url", receiver.url() + "/accounts");
        Stomp stomp = service.stomp().subscribe("welcome")) {
      assertThat(stomp.receive().body())
          .isEqualTo("{\"email\":\"ada@example.com\",\"first_name\":\"Ada\"}\n");
      assertThat(stomp.receive().body()).contains("omar@example.com");
      assertThat(receiver.awaitCalls("/accounts", 1).get(0).body())
          .containsSubsequence("login", "ada@example.com", "display_name", "Ada Byrne")
          .doesNotContain("department");
      assertThat(service.awaitReceipt("users.csv", "done").findValuesAsText("delivered"))
          .containsExactly("2", "2", "2");
      assertThat(rows("jdbc:sqlite:" + data.resolve("people.db"), "select * from users"))
          .containsExactly(
              "ada@example.com Ada Byrne Finance 2031-03-01",
              "omar@example.com Omar Haddad Logistics 2031-03-15");
    }
  }

  @Test
  void aPartnerSendsItsMendedRejectsAgain() throws IOException {
    drop("partner-orders", "nordwerk.csv", "partners/nordwerk");
    try (RunningService service = start("partner-orders")) {
      String mended =
          service
              .awaitFile("returns/nordwerk/nordwerk-rejects.csv")
              .replace("31.02.", "28.02.")
              .replace(";X-99;", ";B-08;");
      service.drop("partners/nordwerk/mended.csv", mended);
      assertThat(service.awaitFile("outbox/mended.csv")).contains("7002", "7003").hasLineCount(3);
    }
  }
}
