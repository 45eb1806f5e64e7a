package crossdock.receipt;

import static org.assertj.core.api.Assertions.assertThat;

import crossdock.convert.StepCounts;
import crossdock.convert.StepKind;
import crossdock.intake.Stores;
import crossdock.receipt.Activity.Tally;
import crossdock.store.Store;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ActivityTest {
  private static final Instant NOON = Instant.parse("2031-04-09T12:00:00Z");

  private Store store;

  private static Clock minutesOn(int minutes) {
    return Clock.fixed(NOON.plus(Duration.ofMinutes(minutes)), ZoneOffset.UTC);
  }

  private Stores stores(int minute) {
    return Stores.in(store, "one", Duration.ofMinutes(1), minutesOn(minute));
  }

  private String begin(String route, int minute) {
    return stores(minute)
        .claims()
        .take(new Origin(route, "test", "", "a.csv", 1, "", null), null)
        .receipt();
  }

  private void end(String receipt, ReceiptState outcome, ReceiptCounts.Step... steps) {
    ReceiptCounts counts = ReceiptCounts.of("", Map.of(), "", List.of(steps), List.of(), null);
    String error = outcome == ReceiptState.FAILED ? "bad" : "";
    stores(0).receipts().end(receipt, new Receipts.Ending(outcome, error, counts, ""), null);
  }

  @Test
  void sumsALittleAtATimeAndCatchesUpWithAnInputThatEndsLate(@TempDir Path folder) {
    try (Store opened = Store.inFile(folder.resolve("store.db"))) {
      store = opened;
      store.migrate();
      ReceiptCounts.Step read =
          ReceiptCounts.Step.of(StepKind.READ, "read csv", StepCounts.all(10));
      ReceiptCounts.Step checked =
          ReceiptCounts.Step.of(StepKind.OTHER, "schema", new StepCounts(10, 7, 3, 0, 7));
      end(begin("orders", -1), ReceiptState.DONE, read);
      end(begin("orders", 0), ReceiptState.DONE, read, checked);
      end(begin("orders", 1), ReceiptState.DONE, read, checked);
      end(begin("orders", 1), ReceiptState.FAILED, read);
      end(begin("pings", 1), ReceiptState.DONE);
      String slow = begin("orders", 31);
      Activity activity = new Activity(store, minutesOn(60), 1);
      Activity.Slice first =
          new Activity.Slice(
              NOON, Map.of("orders", new Tally(3, 20, 6, 1), "pings", new Tally(1, 1, 0, 0)));
      Instant later = minutesOn(30).instant();

      Activity.Slice running = new Activity.Slice(later, Map.of("orders", new Tally(1, 0, 0, 0)));
      assertThat(activity.since(NOON)).isEqualTo(new Activity.History(List.of(running), false));
      assertThat(activity.since(NOON))
          .isEqualTo(new Activity.History(List.of(running, first), true));
      end(slow, ReceiptState.DONE, read);
      assertThat(activity.since(NOON).slices())
          .containsExactly(
              new Activity.Slice(later, Map.of("orders", new Tally(1, 10, 0, 0))), first);
      assertThat(activity.lastInputOf("orders")).hasValue(minutesOn(31).instant());
    }
  }
}
