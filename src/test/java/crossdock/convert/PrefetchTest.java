package crossdock.convert;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.IntegerValue;
import crossdock.record.Outline;
import crossdock.record.RecordReader;
import crossdock.record.RecordSource;
import crossdock.record.Shape;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class PrefetchTest {
  private static final Shape SHAPE = Shape.of("n");

  private final AtomicLong read = new AtomicLong();
  private final Set<Thread> threads = ConcurrentHashMap.newKeySet();
  private final AtomicLong readWhenClosed = new AtomicLong(-1);

  /** Numbers from 1, with a fault in place of each 30,000th. */
  private RecordReader numbers(long count) {
    return new Prefetch(
        new RecordReader() {
          @Override
          public DataRecord next() {
            threads.add(Thread.currentThread());
            long n = read.incrementAndGet();
            if (n % 30_000 == 0) {
              throw new DataException("bad " + n).skippable();
            }
            return n > count ? null : DataRecord.of(SHAPE, List.of(IntegerValue.of(n)));
          }

          @Override
          public void close() {
            readWhenClosed.set(read.get());
          }
        });
  }

  @Test
  void keepsRecordsAndFaultsInOrder() throws IOException {
    try (RecordReader reader = numbers(70_000)) {
      for (long n = 1; n <= 70_000; n++) {
        if (n % 30_000 == 0) {
          assertThatThrownBy(reader::next).hasMessage("bad " + n);
        } else {
          assertThat(reader.next().value(0)).isEqualTo(IntegerValue.of(n));
        }
      }
      assertThat(reader.next()).isNull();
    }
    assertThat(threads).hasSizeGreaterThan(1);
  }

  @Test
  void readsAShortInputOnTheCallersThread() throws IOException {
    RecordSource.of(Outline.table(SHAPE), () -> numbers(100)).forEach(record -> {});

    assertThat(threads).containsExactly(Thread.currentThread());
  }

  @Test
  void readsOnlyALittleAheadAndStopsBeforeItCloses() throws IOException {
    RecordSource.of(Outline.table(SHAPE), () -> numbers(Long.MAX_VALUE))
        .first(10_000)
        .forEach(record -> {});

    assertThat(threads).filteredOn(Thread::isAlive).containsExactly(Thread.currentThread());
    assertThat(readWhenClosed.get()).isEqualTo(read.get()).isLessThan(25_000);
  }
}
