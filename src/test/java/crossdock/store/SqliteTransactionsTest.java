package crossdock.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SqliteTransactionsTest {
  @TempDir Path folder;
  private Store store;

  @BeforeEach
  void open() {
    store = Store.inFile(folder.resolve("store.db"));
    store.migrate();
  }

  @AfterEach
  void close() {
    store.close();
  }

  /** Makes the pieces of work wait behind another, so that they are run as one group. */
  private List<FutureTask<Object>> together(List<Store.Work<Object>> works) {
    CompletableFuture<Object> gate = new CompletableFuture<>();
    waiting(transaction -> gate.join());
    List<FutureTask<Object>> results = new ArrayList<>();
    works.forEach(work -> results.add(waiting(work)));
    gate.complete("open");
    return results;
  }

  private FutureTask<Object> waiting(Store.Work<Object> work) {
    FutureTask<Object> result = new FutureTask<>(() -> store.transaction(work));
    Thread thread = new Thread(result);
    thread.start();
    await()
        .pollInterval(Duration.ofMillis(5))
        .until(() -> thread.getState() == Thread.State.WAITING);
    return result;
  }

  private static Object add(String name, Transaction transaction) throws SQLException {
    transaction.update("add-staging-folder", "owner", name);
    return Thread.currentThread();
  }

  /** What a second connection sees, and so what is committed. */
  private List<String> committed() {
    try (Store other = Store.inFile(folder.resolve("store.db"))) {
      return other.list("staging-folders", row -> row.getString(1), "owner");
    }
  }

  @Test
  void workThatFailsInAGroupIsUndoneAlone() throws Exception {
    List<FutureTask<Object>> results =
        together(
            List.of(
                transaction -> add("first", transaction),
                transaction -> {
                  add("refused", transaction);
                  return transaction.update("add-version", 1);
                },
                transaction -> {
                  add("thrown", transaction);
                  throw new IllegalStateException("no");
                },
                transaction -> {
                  transaction.update("add-version", 1000);
                  return add("last", transaction);
                }));

    assertThat(results.get(3).get()).as("the thread that ran it").isSameAs(results.get(0).get());
    assertThatThrownBy(results.get(1)::get).hasCauseInstanceOf(UnavailableException.class);
    assertThatThrownBy(results.get(2)::get).hasRootCauseMessage("no");
    assertThat(committed()).containsExactlyInAnyOrder("first", "last");
  }

  @Test
  void aFullDiskFailsTheWholeGroupAndTheStoreGoesOn() {
    List<FutureTask<Object>> results =
        together(
            List.of(
                transaction -> add("before", transaction),
                transaction -> {
                  transaction.execute("pragma max_page_count = 1");
                  return transaction.update("add-chunk", "letter", 0, new byte[1 << 20]);
                },
                transaction -> add("after", transaction)));

    for (FutureTask<Object> result : results) {
      assertThatThrownBy(result::get).hasCauseInstanceOf(UnavailableException.class);
    }
    store.transaction(transaction -> add("later", transaction));
    assertThat(committed()).containsExactly("later");
  }

  @Test
  void aClosedStoreIsNotOpenedAgain() {
    store.close();

    assertThatThrownBy(() -> store.transaction(transaction -> add("late", transaction)))
        .isInstanceOf(UnavailableException.class);
  }
}
