package crossdock.transform.expression;

import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.Position;
import crossdock.record.RecordReader;
import crossdock.record.Value;
import crossdock.record.XmlElements;
import crossdock.schema.Keys;
import crossdock.spill.KeyIndex;
import crossdock.spill.RecordList;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Lists whose items are made as they are visited, and are gathered only if they must be a value.
 */
final class ListTerms {
  private ListTerms() {}

  /** A term that is a list first, and a value only when it is asked for one. */
  interface Streamed extends Term {
    @Override
    boolean each(Evaluation at, Predicate<Term> visitor);

    @Override
    default Value value(Evaluation at) {
      BoundedList items = new BoundedList();
      each(at, item -> items.add(at.keep(item.value(at))));
      return items.toValue();
    }
  }

  /** A group's rows or the mapped records, which may be on disk. */
  record Spilled(ValueOrigin origin) implements Streamed {
    @Override
    public boolean each(Evaluation at, Predicate<Term> visitor) {
      return forEach(
          at.list(),
          record -> {
            Position outer = at.rows().enter(record.position());
            try {
              return visitor.test(new Term.Constant(record));
            } catch (DataException e) {
              throw at.rows().placed(e);
            } finally {
              at.rows().enter(outer);
            }
          });
    }
  }

  /** For each item of a list that meets a test, an item or the items of an inner loop. */
  record Comprehension(int slot, Term list, @Nullable Term test, Term inner, boolean flattens)
      implements Streamed {
    @Override
    public boolean each(Evaluation at, Predicate<Term> visitor) {
      return list.each(
          at,
          item -> {
            at.set(slot, item.value(at));
            if (test != null && !test.holds(at)) {
              return true;
            }
            return flattens ? inner.each(at, visitor) : visitor.test(inner);
          });
    }

    @Override
    public @Nullable ValueOrigin origin() {
      return inner.origin();
    }
  }

  /** Items between square brackets. */
  record Written(List<Term> items) implements Streamed {
    @Override
    public boolean each(Evaluation at, Predicate<Term> visitor) {
      return items.stream().allMatch(visitor);
    }
  }

  /** The first item of each key. */
  record Distinct(Term list) implements Streamed {
    private static final int KEYS_IN_A_SET = 10_000;

    @Override
    public boolean each(Evaluation at, Predicate<Term> visitor) {
      try (SeenKeys seen = new SeenKeys(at)) {
        return list.each(
            at,
            item -> {
              Value value = item.value(at);
              return !seen.add(Keys.of(XmlElements.content(value)))
                  || visitor.test(new Term.Constant(value));
            });
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    @Override
    public @Nullable ValueOrigin origin() {
      return list.origin();
    }
  }

  private static final class SeenKeys implements Closeable {
    private final Evaluation at;
    private final Set<String> first = new HashSet<>();
    private @Nullable KeyIndex later;

    SeenKeys(Evaluation at) {
      this.at = at;
    }

    /** Returns whether the key is new. */
    boolean add(String key) {
      if (first.size() < Distinct.KEYS_IN_A_SET || !at.hasContext()) {
        return first.add(key);
      }
      later = later == null ? new KeyIndex(at.context().scratch()) : later;
      try {
        return !first.contains(key) && later.add(key, 0) == KeyIndex.ABSENT;
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    @Override
    public void close() throws IOException {
      if (later != null) {
        later.close();
      }
    }
  }

  /** Visits records until told to stop. A fault is given the position of the record in hand. */
  static boolean forEach(RecordList records, Predicate<DataRecord> visitor) {
    try (RecordReader reader = records.open()) {
      for (DataRecord record = reader.next(); record != null; record = reader.next()) {
        try {
          if (!visitor.test(record)) {
            return false;
          }
        } catch (DataException e) {
          throw e.at(record.position());
        }
      }
      return true;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
