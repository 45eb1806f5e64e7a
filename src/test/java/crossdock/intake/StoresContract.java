package crossdock.intake;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import crossdock.convert.StepCounts;
import crossdock.convert.StepKind;
import crossdock.deadletter.DeadLetter;
import crossdock.deadletter.DeadLetters;
import crossdock.deadletter.FailureDetails;
import crossdock.deadletter.MessageMetadata;
import crossdock.deadletter.StoredMessage;
import crossdock.format.ByteSource;
import crossdock.outbox.Outbox;
import crossdock.outbox.OutboxMessage;
import crossdock.outbox.Publications.Role;
import crossdock.outbox.Publications.Slot;
import crossdock.outbox.QueueNames;
import crossdock.receipt.Attempt;
import crossdock.receipt.Claim;
import crossdock.receipt.Claims;
import crossdock.receipt.Claims.Standing;
import crossdock.receipt.Origin;
import crossdock.receipt.Receipt;
import crossdock.receipt.ReceiptCounts;
import crossdock.receipt.ReceiptEnding;
import crossdock.receipt.ReceiptState;
import crossdock.receipt.Receipts;
import crossdock.record.Position;
import crossdock.record.Scratch;
import crossdock.store.Store;
import crossdock.store.UnavailableException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.text.Normalizer;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What receipts, the outbox and dead letters must do, on each kind of store. */
abstract class StoresContract {
  private static final Duration GONE_AFTER = Duration.ofSeconds(30);
  private static final Origin ORDERS =
      new Origin("inbox", "file:/in", "", "Orders_100%\0.csv", 12, "", null);
  private static final Claim FILE = new Claim("file:/in/orders.csv", "12 bytes");
  private static final MessageMetadata BYTES =
      new MessageMetadata(
          MessageMetadata.Body.BYTES, Map.of("partner", "acme"), List.of("partner"), 3);

  @TempDir Path folder;
  private Store store;
  private Stores stores;

  abstract Store newStore() throws Exception;

  @BeforeEach
  void open() throws Exception {
    store = newStore();
    store.migrate();
    stores = stores("one", Duration.ZERO);
    stores.instances().beat();
  }

  @AfterEach
  void close() {
    if (store != null) {
      store.close();
    }
  }

  /** The books as an instance sees them that starts so much later. */
  private Stores stores(String instance, Duration later) {
    return Stores.in(store, instance, GONE_AFTER, Clock.offset(Clock.systemUTC(), later));
  }

  private Housekeeping housekeeping(String instance, Duration later) {
    Housekeeping.Retention retention =
        new Housekeeping.Retention(Duration.ofDays(1), Duration.ofDays(1));
    return new Housekeeping(
        stores(instance, later),
        folder.resolve("archive"),
        retention,
        Clock.offset(Clock.systemUTC(), later));
  }

  private String take() {
    return stores.claims().take(ORDERS, null).receipt();
  }

  private void end(String id, ReceiptCounts.Destination... destinations) {
    ReceiptCounts counts =
        ReceiptCounts.of("csv", Map.of(), "", List.of(), List.of(destinations), null);
    stores.receipts().end(id, new Receipts.Ending(ReceiptState.DONE, "", counts, "abc"), null);
    stores.claims().endWork(id);
  }

  private Receipt receipt(String id) {
    return stores.receipts().find(id).orElseThrow();
  }

  private OutboxMessage queued(String receipt, String suffix) {
    OutboxMessage outboxMessage =
        new OutboxMessage(receipt + suffix, receipt, "inbox", "orders.csv", 0, BYTES);
    stores.outbox().queued(outboxMessage, "erp");
    return outboxMessage;
  }

  private static ReceiptCounts.Destination erp(long handedOver) {
    return new ReceiptCounts.Destination("https://erp", "erp", "records", handedOver, 0, 0, 0);
  }

  private static Attempt attempt(OutboxMessage outboxMessage, String error) {
    return new Attempt(outboxMessage.id(), 1, "erp", Instant.now(), error, Instant.EPOCH);
  }

  private DeadLetter die(OutboxMessage outboxMessage, byte[] bytes) throws IOException {
    DeadLetters.Subject subject =
        new DeadLetters.Subject(
            outboxMessage.id(), outboxMessage.receipt(), "inbox", "erp", "orders.csv");
    DeadLetter letter =
        stores
            .deadLetters()
            .prepare(
                subject,
                new StoredMessage(BYTES, ByteSource.of(bytes)),
                new FailureDetails("refused", Position.line(3), "no"));
    stores
        .outbox()
        .die(outboxMessage, attempt(outboxMessage, "refused"), ReceiptCounts.EMPTY, letter);
    return letter;
  }

  private Path staged(String receipt, String text) throws IOException {
    return Files.writeString(stores.publications().stage(folder.resolve("out"), receipt), text);
  }

  private List<String> outputs() throws IOException {
    List<String> texts = new ArrayList<>();
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folder.resolve("out"))) {
      for (Path file : files) {
        texts.add(Files.readString(file));
      }
    }
    return texts;
  }

  @Test
  void aHeldMessageIsTakenInOrderByOneThreadAndByAnotherInstanceOnceItsOwnIsGone()
      throws Exception {
    HeldMessages held = stores.held();
    held.add("queue", "b", new byte[] {2});
    held.add("queue", "a", new byte[] {0, 1});
    held.markAcknowledged(List.of("a"));
    assertThat(held.take("queue")).isEmpty();
    held.release("a");
    held.release("b");
    assertThat(stores("two", Duration.ZERO).held().take("queue")).isEmpty();

    stores.instances().leave();
    HeldMessages other = stores("two", GONE_AFTER.multipliedBy(2)).held();
    HeldMessages.Held first = other.take("queue").orElseThrow();
    assertThat(first.acknowledged()).isTrue();
    assertThat(first.content().open()).hasBinaryContent(new byte[] {0, 1});
    assertThat(other.take("queue").orElseThrow().acknowledged()).isFalse();
    other.delete("a");
    assertThat(other.count("queue")).isEqualTo(1);
  }

  @Test
  void aStreamOffsetBelongsToItsRoute() {
    HeldMessages held = stores.held();
    held.saveOffset("inbox", "stream", 7);
    held.saveOffset("inbox", "stream", 5_000_000_000L);
    assertThat(held.offset("inbox", "stream")).contains(5_000_000_000L);
    assertThat(held.offset("other", "stream")).isEmpty();
    assertThat(held.lastReceived("inbox", "file:/in")).isEmpty();
    stores.claims().take(ORDERS, FILE);
    assertThat(held.lastReceived("inbox", "file:/in")).isPresent();
  }

  @Test
  void onlyAPendingMessageIsLostAndOnlyToItsOwnBroker() {
    String receipt = stores.claims().take(ORDERS, FILE).receipt();
    Outbox outbox = stores.outbox();
    outbox.queued(new OutboxMessage("m", receipt, "inbox", "a.csv", 0, BYTES), "queue");
    assertThat(outbox.pending("queue", "two", 10)).isEmpty();
    List<Outbox.Pending> pending = outbox.pending("queue", "one", 10);
    assertThat(outbox.pending("queue", "", 10)).hasSize(1).isEqualTo(pending);

    assertThat(outbox.markLost(pending, "lost", Instant.now())).isEqualTo(1);
    assertThat(outbox.markLost(pending, "lost", Instant.now())).isZero();
    assertThat(outbox.isSettled("m")).isFalse();
  }

  @Test
  void endsOneReceiptAndClaimsTheNextInputTogetherOrNotAtAll() {
    Receipts.Ending done = new Receipts.Ending(ReceiptState.DONE, "", ReceiptCounts.EMPTY, "abc");
    String first = take();
    ReceiptEnding notOurs = stores("two", Duration.ZERO).receipts().closing(first, done, null);

    assertThatThrownBy(() -> stores.claims().takeAfter(notOurs, ORDERS, FILE))
        .isInstanceOf(UnavailableException.class);
    assertThat(stores.claims().ofRoute("inbox")).isEmpty();

    Claims.Answer next =
        stores.claims().takeAfter(stores.receipts().closing(first, done, null), ORDERS, FILE);
    assertThat(receipt(first).state()).isEqualTo(ReceiptState.DONE);
    assertThat(receipt(next.receipt()).state()).isEqualTo(ReceiptState.RUNNING);
  }

  @Test
  void anInputKeepsItsIdThroughARestartAndIsNotRunTwice() {
    String id = stores.claims().take(ORDERS, FILE).receipt();
    assertThat(stores.claims().take(ORDERS, FILE).standing()).isEqualTo(Standing.BUSY);

    stores = stores("one", Duration.ZERO);
    assertThat(stores.claims().take(ORDERS, FILE))
        .isEqualTo(new Claims.Answer(Standing.RESUMED, id, ""));
    end(id);

    assertThat(stores.claims().take(ORDERS, FILE).standing()).isEqualTo(Standing.DONE);
    assertThat(stores.claims().take(ORDERS, new Claim(FILE.key(), "13 bytes")).standing())
        .isEqualTo(Standing.OTHER_INPUT);
    stores.claims().release(id);
    assertThat(stores.claims().take(ORDERS, FILE).receipt()).isNotEqualTo(id);
  }

  @Test
  void aReceiptIsPendingUntilItsLastParcelIsSettled() throws IOException {
    String id = take();
    OutboxMessage first = queued(id, "-a");
    OutboxMessage second = queued(id, "-b");
    queued(id, "-b");
    end(id, erp(6));
    stores.outbox().deliver(first, attempt(first, ""), ReceiptCounts.EMPTY);
    assertThat(receipt(id).state()).isEqualTo(ReceiptState.PENDING);
    assertThat(stores.outbox().backlogs())
        .singleElement()
        .extracting(Outbox.Backlog::messages)
        .isEqualTo(1L);

    die(second, new byte[0]);

    assertThat(receipt(id).state()).isEqualTo(ReceiptState.FAILED);
    assertThat(receipt(id).counts().destinations())
        .containsExactly(
            new ReceiptCounts.Destination("https://erp", "erp", "records", 6, 3, 0, 3));
  }

  @Test
  void aReceiptThatDoesNotBalanceIsAFaultThatASearchFinds() {
    String id = take();
    queued(id, "-a");
    end(id, erp(6));

    assertThat(receipt(id).faults())
        .containsExactly("https://erp: 6 handed over, but 3 delivered, pending or dead");
    assertThat(search("", ReceiptState.FAULT)).containsExactly(id);
  }

  private List<String> search(String name, ReceiptState state) {
    Receipts.Search search =
        new Receipts.Search(name, "", state, Instant.EPOCH, Instant.now().plusSeconds(1), "", 10);
    return stores.receipts().search(search).stream().map(Receipt::id).toList();
  }

  @Test
  void aSearchByNameTakesWildcardsAsText() {
    String id = take();

    assertThat(search("orders_100%", null)).containsExactly(id);
    assertThat(search("o%csv", null)).isEmpty();
  }

  @Test
  void aSearchByNameIgnoresCaseAndUnicodeForm() {
    List<String> ids =
        Stream.of(
                "müller.csv",
                Normalizer.normalize("Müller.csv", Normalizer.Form.NFD),
                "Straße.csv",
                "ΟΔΟΣ1.csv",
                "muller.csv")
            .map(name -> new Origin("inbox", "file:/in", "", name, 1, "", null))
            .map(origin -> stores.claims().take(origin, null).receipt())
            .toList();

    assertThat(search("MÜLLER", null)).containsExactlyInAnyOrder(ids.get(0), ids.get(1));
    assertThat(search("STRASSE", null)).containsExactly(ids.get(2));
    assertThat(search("οδος", null)).containsExactly(ids.get(3));
    assertThat(search("MULLER", null)).containsExactly(ids.get(4));
  }

  @Test
  void anInputIsClaimedWhileASearchIsUnderWay() {
    String id =
        stores
            .store()
            .read(
                transaction -> {
                  transaction.list("version", row -> true);
                  return CompletableFuture.supplyAsync(this::take)
                      .orTimeout(30, TimeUnit.SECONDS)
                      .join();
                });

    assertThat(search("", null)).containsExactly(id);
  }

  @Test
  void aDeadLetterKeepsEveryByte() throws IOException {
    byte[] bytes = new byte[1_300_000];
    new Random(4).nextBytes(bytes);
    String id = die(queued(take(), "-a"), bytes).id();

    DeadLetter letter = stores("two", Duration.ZERO).deadLetters().find(id).orElseThrow();
    try (InputStream in = stores.deadLetters().open(letter, new Scratch(folder)).content().open()) {
      assertThat(in.readAllBytes()).isEqualTo(bytes);
    }
    assertThat(letter.metadata()).isEqualTo(BYTES);
    assertThat(letter.place()).isEqualTo("line 3");
    assertThat(stores.deadLetters().drop(id)).isTrue();
    assertThat(stores.deadLetters().count()).isZero();
  }

  @Test
  void retentionSparesDeadLettersAndUndeliveredWork() throws IOException {
    String done = take();
    end(done);
    String waiting = take();
    queued(waiting, "-a");
    end(waiting, erp(3));
    String dead = take();
    end(dead, erp(3));
    die(queued(dead, "-a"), new byte[1]);
    Path archived =
        Files.writeString(Files.createDirectory(folder.resolve("archive")).resolve("old.csv"), "x");
    Files.setLastModifiedTime(archived, FileTime.from(Instant.EPOCH));

    housekeeping("one", Duration.ZERO).expire();
    assertThat(search("", null)).hasSize(3);
    assertThat(archived).exists();

    housekeeping("one", Duration.ofDays(2)).expire();
    assertThat(search("", null)).containsExactlyInAnyOrder(waiting, dead);
    assertThat(archived).doesNotExist();
  }

  @Test
  void aSlotIsPublishedOnceEvenIfItsReaderHasTakenTheFile() throws IOException {
    Slot slot = new Slot(take(), "k", Role.OUTPUT);
    Path wanted = folder.resolve("out/a.json");
    Files.delete(stores.publications().publish(slot, staged(slot.receipt(), "first"), wanted));

    assertThat(stores.publications().publish(slot, staged(slot.receipt(), "again"), wanted))
        .isEqualTo(wanted);
    assertThat(outputs()).isEmpty();
  }

  @Test
  void theNextStartFinishesABegunPublicationAndClearsTheRest() throws IOException {
    String id = take();
    Path named = staged(id, "named");
    Path linked = staged(id, "linked");
    staged(id, "half");
    Files.writeString(folder.resolve("out/a.json"), "someone else's");
    store.update("save-publication", id, "k1", Role.OUTPUT, named, folder.resolve("out/a.json"));
    store.update("save-publication", id, "k2", Role.OUTPUT, linked, folder.resolve("out/b.json"));
    Files.createLink(folder.resolve("taken-by-its-reader.json"), linked);

    housekeeping("two", Duration.ZERO).clearAfterOthers();
    assertThat(outputs()).hasSize(4);
    housekeeping("one", Duration.ZERO).recover();

    assertThat(outputs()).containsExactlyInAnyOrder("named", "someone else's");
    assertThat(receipt(id).state()).isEqualTo(ReceiptState.INTERRUPTED);
  }

  @Test
  void aQueueFollowsAnEditButNeverAGuess() {
    assertThat(queues("a")).containsEntry("a", "orders");
    assertThat(queues("b", "a")).containsEntry("a", "orders").containsEntry("b", "orders-2");
    assertThat(queues("a", "b mended")).containsEntry("b mended", "orders-2");
    assertThat(queues("x", "y").values()).containsExactlyInAnyOrder("orders-3", "orders-4");
    queues("x");
    assertThat(queues("x", "unrelated")).containsEntry("unrelated", "orders-5");
    assertThat(stores.queueNames().assign(List.of(new QueueNames.Use("other", "z", "orders"))))
        .containsEntry("z", "orders");
  }

  private Map<String, String> queues(String... uris) {
    return stores
        .queueNames()
        .assign(Stream.of(uris).map(uri -> new QueueNames.Use("orders", uri, null)).toList());
  }

  @Test
  void aStoreFromALaterReleaseIsRefused() {
    store.migrate();
    store.update("add-version", 999);

    assertThatThrownBy(store::migrate).hasMessageContaining("later release");
  }

  @Test
  void stepsBehindAQueueAreSummedWithEachOtherButNotWithThoseBeforeIt() {
    String id = take();
    Function<Long, ReceiptCounts> filtering =
        count ->
            ReceiptCounts.of(
                "",
                Map.of(),
                "",
                List.of(ReceiptCounts.Step.of(StepKind.OTHER, "filter", StepCounts.all(count))),
                List.of(),
                null);
    stores
        .receipts()
        .end(id, new Receipts.Ending(ReceiptState.DONE, "", filtering.apply(6L), ""), null);
    for (OutboxMessage outboxMessage : List.of(queued(id, "-a"), queued(id, "-b"))) {
      stores.outbox().deliver(outboxMessage, attempt(outboxMessage, ""), filtering.apply(2L));
    }

    assertThat(receipt(id).counts().steps()).map(ReceiptCounts.Step::in).containsExactly(6L, 4L);
  }
}
