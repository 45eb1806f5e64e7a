package crossdock.intake;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import crossdock.deadletter.DeadLetter;
import crossdock.deadletter.DeadLetters;
import crossdock.deadletter.FailureDetails;
import crossdock.deadletter.MessageMetadata;
import crossdock.deadletter.StoredMessage;
import crossdock.format.ByteSource;
import crossdock.outbox.OutboxMessage;
import crossdock.outbox.Publications.Role;
import crossdock.outbox.Publications.Slot;
import crossdock.receipt.Attempt;
import crossdock.receipt.Claim;
import crossdock.receipt.Claims;
import crossdock.receipt.Claims.Standing;
import crossdock.receipt.Origin;
import crossdock.receipt.ReceiptCounts;
import crossdock.receipt.ReceiptState;
import crossdock.receipt.Receipts;
import crossdock.record.Position;
import crossdock.store.ScheduleTicks;
import crossdock.store.ScheduleTicks.Overlap;
import crossdock.store.Store;
import crossdock.store.UnavailableException;
import crossdock.testing.Client;
import crossdock.testing.Relay;
import crossdock.testing.Servers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CyclicBarrier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Two instances' books in one store. The second's clock is an hour ahead. */
class SharedStoreIT {
  private static final Duration GONE_AFTER = Duration.ofSeconds(30);
  private static final Origin ORDERS =
      new Origin("inbox", "file:/in", "", "orders.csv", 12, "", null);
  private static final Claim FILE = new Claim("file:/in/orders.csv", "12 bytes");

  @TempDir Path folder;
  private Servers.PostgresSchema schema;
  private Store store;
  private Stores one;
  private Stores two;

  @BeforeEach
  void open() {
    schema = Servers.postgres();
    store = new Store(schema.url(), null, null);
    store.migrate();
    one = Stores.in(store, "one", GONE_AFTER, Clock.systemUTC());
    two = Stores.in(store, "two", GONE_AFTER, Clock.offset(Clock.systemUTC(), Duration.ofHours(1)));
    one.instances().beat();
    two.instances().beat();
  }

  @AfterEach
  void close() throws SQLException {
    if (store != null) {
      store.close();
      schema.close();
    }
  }

  /** So many seconds pass in which only the second beats. */
  private void oneIsSilent(int seconds) {
    for (int beat = 0; beat < seconds / two.instances().interval().toSeconds(); beat++) {
      two.instances().beat();
    }
  }

  private void twoClearsUp() throws IOException {
    new Housekeeping(two, folder, new Housekeeping.Retention(null, null), Clock.systemUTC())
        .clearAfterOthers();
  }

  private Path staged(Stores by, String receipt, String text) throws IOException {
    return Files.writeString(by.publications().stage(folder, receipt), text);
  }

  private static Receipts.Ending ending(ReceiptState outcome) {
    return new Receipts.Ending(outcome, "", ReceiptCounts.EMPTY, "");
  }

  @Test
  void workIsTakenOverOnlyAfterAnUnbrokenSilenceWhateverTheClocksSay() {
    String id = one.claims().take(ORDERS, FILE).receipt();
    assertThat(one.leases().take("a file")).isTrue();
    oneIsSilent(27);
    one.instances().beat();
    oneIsSilent(30);
    assertThat(two.claims().take(ORDERS, FILE).standing()).isEqualTo(Standing.BUSY);
    assertThat(two.leases().take("a file")).isFalse();

    oneIsSilent(3);

    assertThat(two.claims().take(ORDERS, FILE))
        .isEqualTo(new Claims.Answer(Standing.RESUMED, id, ""));
    assertThat(two.leases().take("a file")).isTrue();
    one.leases().release("a file");
    assertThat(one.leases().take("a file")).isFalse();
  }

  @Test
  void theWorkOfOneThatHasLeftIsTakenOverAtOnce() {
    one.claims().take(ORDERS, FILE);
    one.instances().leave();

    assertThat(two.claims().take(ORDERS, FILE).standing()).isEqualTo(Standing.RESUMED);
  }

  @Test
  void oneThatOnlySeemedGoneNeitherLosesNorRepeatsAnything() throws IOException {
    String id = one.claims().take(ORDERS, FILE).receipt();
    Slot slot = new Slot(id, "k", Role.OUTPUT);
    Path wanted = folder.resolve("a.json");
    Path late = staged(one, id, "one's");
    oneIsSilent(30);
    twoClearsUp();

    assertThatThrownBy(() -> one.publications().publish(slot, late, wanted))
        .isInstanceOf(UnavailableException.class);
    two.claims().take(ORDERS, FILE);
    two.publications().publish(slot, staged(two, id, "two's"), wanted);
    two.receipts().end(id, ending(ReceiptState.DONE), null);
    one.publications().publish(slot, staged(one, id, "one's again"), wanted);
    assertThatThrownBy(() -> one.receipts().end(id, ending(ReceiptState.FAILED), null))
        .hasMessage("another instance has taken the input over");

    assertThat(folder.toFile().list()).containsExactly("a.json");
    assertThat(wanted).hasContent("two's");
    assertThat(one.receipts().find(id).orElseThrow().state()).isEqualTo(ReceiptState.DONE);
  }

  @Test
  void twoThatPublishTheSameOutputAtOnceMakeOneFile() throws Exception {
    String id = one.claims().take(ORDERS, FILE).receipt();
    CyclicBarrier together = new CyclicBarrier(2);
    for (int round = 0; round < 40; round++) {
      Slot slot = new Slot(id, "k" + round, Role.OUTPUT);
      CompletableFuture<Path> other =
          CompletableFuture.supplyAsync(() -> publish(two, slot, together));

      assertThat(publish(one, slot, together)).isEqualTo(other.get());
    }
    assertThat(folder.toFile().list()).hasSize(40);
  }

  private Path publish(Stores by, Slot slot, CyclicBarrier together) {
    try {
      Path staged = staged(by, slot.receipt(), slot.key());
      together.await();
      return by.publications().publish(slot, staged, folder.resolve(slot.key() + ".json"));
    } catch (Exception e) {
      throw new AssertionError(e);
    }
  }

  @Test
  void aFileStagedDuringAnOutageIsClearedOnceTheStoreIsBack() throws IOException {
    try (Relay relay = new Relay(schema.url());
        Store distant = new Store(relay.url(), null, null)) {
      relay.up();
      two = Stores.in(distant, "two", GONE_AFTER, Clock.systemUTC());
      Slot slot = Slot.of(two.claims().take(ORDERS, null).receipt(), Role.OUTPUT);
      Path staged = staged(two, slot.receipt(), "text");
      relay.down();
      assertThatThrownBy(() -> two.publications().publish(slot, staged, folder.resolve("a.json")))
          .isInstanceOf(UnavailableException.class);

      relay.up();
      Client.soon().ignoreExceptions().untilAsserted(this::twoClearsUp);

      assertThat(folder).isEmptyDirectory();
    }
  }

  @Test
  void aParcelThatAnotherHasDeliveredDoesNotDie() throws IOException {
    String id = one.claims().take(ORDERS, null).receipt();
    MessageMetadata label =
        new MessageMetadata(MessageMetadata.Body.BYTES, Map.of(), List.of(), -1);
    OutboxMessage outboxMessage = new OutboxMessage(id + "-a", id, "inbox", "orders.csv", 0, label);
    Attempt attempt = new Attempt(outboxMessage.id(), 1, "erp", Instant.now(), "", Instant.EPOCH);
    two.outbox().deliver(outboxMessage, attempt, ReceiptCounts.EMPTY);
    DeadLetter letter =
        one.deadLetters()
            .prepare(
                new DeadLetters.Subject(outboxMessage.id(), id, "inbox", "erp", "orders.csv"),
                new StoredMessage(label, ByteSource.of(new byte[0])),
                new FailureDetails("timed out", Position.line(1), ""));

    one.outbox().die(outboxMessage, attempt, ReceiptCounts.EMPTY, letter);

    assertThat(one.deadLetters().count()).isZero();
  }

  @Test
  void aTickGoesToTheFirstThatAsksUnlessTheLastStillRuns() {
    assertThat(takes(one, 0, Overlap.FORBIDDEN)).isTrue();
    assertThat(takes(two, 0, Overlap.FORBIDDEN)).isFalse();
    assertThat(takes(two, 59, Overlap.FORBIDDEN)).isFalse();
    assertThat(takes(two, 60, Overlap.FORBIDDEN)).isTrue();
    assertThat(takes(one, 60, Overlap.FORBIDDEN)).isFalse();

    two.claims().take(ORDERS, null);
    assertThat(takes(one, 120, Overlap.FORBIDDEN)).isFalse();
    assertThat(takes(one, 120, Overlap.ALLOWED)).isTrue();

    one.claims().take(ORDERS, null);
    assertThat(takes(two, 180, Overlap.FORBIDDEN)).isFalse();
    oneIsSilent(30);
    assertThat(takes(two, 180, Overlap.FORBIDDEN)).isTrue();
  }

  private static boolean takes(Stores instance, int second, Overlap overlap) {
    Instant due = Instant.ofEpochSecond(second);
    return instance
        .schedules()
        .take(new ScheduleTicks.Tick("inbox", due, Duration.ofMinutes(1), overlap));
  }
}
