package crossdock.feed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import crossdock.convert.Job;
import crossdock.convert.RejectLimit;
import crossdock.intake.Stores;
import crossdock.receipt.Claim;
import crossdock.receipt.Origin;
import crossdock.receipt.ReceiptCounts;
import crossdock.receipt.ReceiptEnding;
import crossdock.receipt.ReceiptState;
import crossdock.receipt.Receipts;
import crossdock.record.DataRecord;
import crossdock.record.Outline;
import crossdock.record.RecordSource;
import crossdock.record.Shape;
import crossdock.record.TextValue;
import crossdock.store.Store;
import crossdock.store.UnavailableException;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Marks, snapshots and sequences on a store, with receipts that end as the service ends them. */
abstract class RouteStatesContract {

  private static final Shape ROW = Shape.of("id", "at");
  private static final String ROUTE = "poll";

  @TempDir Path folder;
  private Store store;
  private Stores stores;
  private Job job;

  abstract Store newStore();

  @BeforeEach
  void open() {
    store = newStore();
    store.migrate();
    stores = Stores.in(store, "one", Duration.ofMinutes(1), Clock.systemUTC());
    job = new Job("rows", folder);
  }

  @AfterEach
  void close() throws Exception {
    job.close();
    store.close();
  }

  /** One try of the input with this key. */
  private final class Try {

    private final String receipt;
    private final RunProgress progress;

    Try(String key) {
      Origin origin = new Origin(ROUTE, "timer:t", "", key, 0, "", null);
      receipt = stores.claims().take(origin, new Claim(key, "")).receipt();
      progress = stores.routeStates().progress(ROUTE, receipt);
    }

    List<String> newRows(MarkRule rule, MarkRule.Fetcher fetcher) throws IOException {
      return spelled(rule.newRows("step", fetcher, progress, job).orElse(rows()));
    }

    List<String> changes(RejectLimit limit, String... rows) throws IOException {
      ChangeRule rule = new ChangeRule("snapshot", RecordKey.of(List.of("id")), limit);
      return spelled(rule.compare("step", rows(rows), progress, job).changes());
    }

    void end(ReceiptState outcome) {
      Receipts.Ending ending = new Receipts.Ending(outcome, "", ReceiptCounts.EMPTY, "");
      ReceiptEnding closing = stores.receipts().closing(receipt, ending, null);
      stores
          .receipts()
          .end(outcome == ReceiptState.DONE ? closing.and(progress.completion()) : closing);
      stores.claims().endWork(receipt);
    }
  }

  private static RecordSource rows(String... rows) {
    return RecordSource.of(
        Outline.table(ROW),
        Stream.of(rows)
            .map(
                row ->
                    DataRecord.of(ROW, Stream.of(row.split("@", -1)).map(TextValue::of).toList()))
            .toList());
  }

  private static List<String> spelled(RecordSource records) throws IOException {
    List<String> all = new ArrayList<>();
    records.forEach(
        row ->
            all.add(
                (row.type() == null ? "" : row.type() + " ")
                    + RecordKey.spelling(row.value(0))
                    + "@"
                    + RecordKey.spelling(row.value(1))));
    return all;
  }

  private static MarkRule rule(String start, String overlap) {
    return MarkRule.of(
        Map.of("mark", "at", "markStart", start, "markKey", "id", "markOverlap", overlap));
  }

  private List<String> done(MarkRule rule, String asked, String... rows) throws IOException {
    Try run = new Try(UUID.randomUUID().toString());
    List<String> fresh =
        run.newRows(
            rule,
            from -> {
              assertThat(from).isEqualTo(asked);
              return rows(rows);
            });
    run.end(ReceiptState.DONE);
    return fresh;
  }

  @Test
  void tiesAndLateRowsAreDeliveredOnceWhateverBecomesOfTheRuns() throws IOException {
    Random random = new Random(19);
    MarkRule rule = rule("0", "3");
    List<String> table = new ArrayList<>();
    MarkRule.Fetcher query =
        from ->
            rows(
                table.stream()
                    .filter(row -> Long.parseLong(row.split("@", -1)[1]) >= Long.parseLong(from))
                    .toArray(String[]::new));
    List<String> delivered = new ArrayList<>();
    for (int run = 0, input = 0, now = 3; run < 80; run++, now += random.nextInt(2)) {
      for (int i = run < 75 ? random.nextInt(3) : 0; i > 0; i--) {
        table.add(table.size() + "@" + (now - random.nextInt(4)));
      }
      Try attempt = new Try("input " + input);
      List<String> fresh = attempt.newRows(rule, query);
      ReceiptState outcome =
          List.of(ReceiptState.DONE, ReceiptState.FAILED, ReceiptState.INTERRUPTED)
              .get(run < 75 ? random.nextInt(3) : 0);
      attempt.end(outcome);
      delivered.addAll(outcome == ReceiptState.DONE ? fresh : List.of());
      input += outcome == ReceiptState.INTERRUPTED ? 0 : 1;
    }
    assertThat(delivered).hasSizeGreaterThan(50).containsExactlyInAnyOrderElementsOf(table);
  }

  @Test
  void anInterruptedRunKeepsItsRowsAndHoldsOthersBack() throws IOException {
    MarkRule rule = rule("0", "0");
    Try first = new Try("a");
    first.newRows(rule, from -> rows("1@5"));
    first.end(ReceiptState.INTERRUPTED);
    stores.routeStates().expire();

    assertThatThrownBy(() -> new Try("b").newRows(rule, from -> rows("1@5")))
        .isInstanceOf(UnavailableException.class);
    assertThat(new Try("a").newRows(rule, from -> rows("1@5", "2@6"))).containsExactly("1@5");
  }

  @Test
  void theOverlapIsSpelledAsTheMarkIsAndNeverFallsBelowTheStart() throws IOException {
    MarkRule rule = rule("2031-01-01", "5m");
    done(rule, "2031-01-01", "1@2031-01-01 00:02:00");
    done(rule, "2031-01-01", "2@2031-03-01 00:02:00.250");
    done(rule, "2031-02-28 23:57:00.250", "3@2031-03-02T10:00:00+02:00", "4@2031-03-02T09:00:00Z");
    assertThat(done(rule, "2031-03-02T08:55:00Z", "4@2031-03-02T10:00:00+01:00")).isEmpty();
  }

  @Test
  void aRowWithoutAMarkIsPassedOnOnce() throws IOException {
    MarkRule rule = rule("0", "0");
    assertThat(done(rule, "0", "1@", "2@9", "3@n/a")).containsExactly("1@", "2@9", "3@n/a");
    assertThat(done(rule, "9", "1@", "2@9", "3@n/a", "4@10")).containsExactly("4@10");
    assertThat(done(rule, "10", "1@", "4@10")).isEmpty();
    assertThatThrownBy(() -> done(rule, "10", "5@2031-01-01"))
        .hasMessageContaining("cannot be compared with the mark");
  }

  @Test
  void aMarkThatIsSetDuringARunStands() throws IOException {
    MarkRule rule = rule("0", "0");
    Try run = new Try("a");
    run.newRows(rule, from -> rows("1@5"));
    stores.routeStates().set(stores.routeStates().all().get(0), "2");
    run.end(ReceiptState.DONE);

    assertThat(done(rule, "2", "1@5")).containsExactly("1@5");
    stores.routeStates().reset(stores.routeStates().all().get(0));
    assertThat(done(rule, "0", "1@5")).containsExactly("1@5");
  }

  @Test
  void aSnapshotMovesOnlyWhenItsInputIsDone() throws IOException {
    Try first = new Try("a");
    assertThat(first.changes(RejectLimit.NONE, "9@x", "10@y", "007@z"))
        .containsExactly("insert 9@x", "insert 10@y", "insert 007@z");
    first.end(ReceiptState.DONE);
    Try failed = new Try("b");
    failed.changes(RejectLimit.NONE, "1@q");
    failed.end(ReceiptState.FAILED);
    Try interrupted = new Try("c");
    List<String> changes = interrupted.changes(RejectLimit.NONE, "10@Y", "9@x", "7@z");
    interrupted.end(ReceiptState.INTERRUPTED);

    assertThat(changes).containsExactly("update 10@Y", "insert 7@z", "delete 007@z");
    Try resumed = new Try("c");
    assertThat(resumed.changes(RejectLimit.NONE, "5@other")).isEqualTo(changes);
    resumed.end(ReceiptState.DONE);
    stores.routeStates().expire();
    assertThat(new Try("d").changes(RejectLimit.NONE, "7@z", "9@x", "10@Y")).isEmpty();
  }

  @Test
  void aSnapshotThatLooksCutShortIsRefused() throws IOException {
    RejectLimit fifth = RejectLimit.parse("20%");
    Try first = new Try("a");
    first.changes(fifth, "1@", "2@", "3@", "4@", "5@");
    first.end(ReceiptState.DONE);
    Try cut = new Try("b");

    assertThatThrownBy(() -> cut.changes(fifth, "1@", "2@", "3@"))
        .hasMessageContaining("lacks 2 of the last one's 5 rows");
    cut.end(ReceiptState.FAILED);
    assertThat(new Try("c").changes(fifth, "1@", "2@", "3@", "4@")).containsExactly("delete 5@");
  }

  @Test
  void aSnapshotOfManyChunksComesBackWholeAndIsDeletedOnceUnused() throws IOException {
    Random random = new Random(7);
    String[] many =
        IntStream.range(0, 4000)
            .mapToObj(id -> id + "@" + new BigInteger(1600, random).toString(32))
            .toArray(String[]::new);
    Try first = new Try("a");
    first.changes(RejectLimit.NONE, many);
    first.end(ReceiptState.DONE);
    String file = stores.routeStates().all().get(0).content().file();
    assertThat(store.one("record-file-chunk", row -> true, file, 1)).isPresent();
    many[3999] = "3999@new";
    Try second = new Try("b");

    assertThat(second.changes(RejectLimit.NONE, many)).containsExactly("update 3999@new");
    second.end(ReceiptState.DONE);
    stores.routeStates().expire();
    assertThat(store.one("record-file-chunk", row -> true, file, 0)).isEmpty();
  }

  @Test
  void aRetryGetsItsNumberAgainAndAFailedInputLeavesAGap() {
    Try first = new Try("a");
    assertThat(first.progress.number("n", 1)).isEqualTo(1);
    first.end(ReceiptState.INTERRUPTED);
    Try failed = new Try("b");
    assertThat(failed.progress.number("n", 1)).isEqualTo(2);
    failed.end(ReceiptState.FAILED);

    assertThat(new Try("a").progress.number("n", 1)).isEqualTo(1);
    assertThat(new Try("c").progress.number("n", 1)).isEqualTo(3);
    assertThat(new Try("d").progress.number("n", 500)).isEqualTo(500);
    assertThat(new Try("e").progress.number("n", 500)).isEqualTo(501);
    assertThat(new Try("f").progress.number("other", 1)).isEqualTo(1);
  }
}
