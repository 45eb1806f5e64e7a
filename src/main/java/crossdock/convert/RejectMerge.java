package crossdock.convert;

import crossdock.record.DataRecord;
import crossdock.record.Position;
import crossdock.record.RecordReader;
import crossdock.record.RecordSource;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Merges the rejects of several steps by position. A record that two branches of a route rejected
 * comes once, with both reasons.
 */
final class RejectMerge implements RecordReader {
  private static final Comparator<Position> ORDER =
      Comparator.comparingLong(RejectMerge::major)
          .thenComparingLong(at -> at instanceof Position.InText text ? text.column() : 0);

  private final List<RecordReader> readers = new ArrayList<>();
  private final Map<RecordReader, Reject> heads = new LinkedHashMap<>();

  RejectMerge(List<RecordSource> steps) throws IOException {
    try {
      for (RecordSource step : steps) {
        readers.add(step.open());
        advance(readers.get(readers.size() - 1));
      }
    } catch (IOException e) {
      close();
      throw e;
    }
  }

  private static long major(Position position) {
    if (position instanceof Position.InText text) {
      return text.line();
    }
    if (position instanceof Position.InSheet cell) {
      return cell.row();
    }
    if (position instanceof Position.InRows row) {
      return row.row();
    }
    return position instanceof Position.InBytes span ? span.start() : 0;
  }

  private void advance(RecordReader reader) throws IOException {
    DataRecord stored = reader.next();
    if (stored == null) {
      heads.remove(reader);
    } else {
      heads.put(reader, Reject.of(stored));
    }
  }

  @Override
  public @Nullable DataRecord next() throws IOException {
    Reject first =
        heads.values().stream().min(Comparator.comparing(Reject::position, ORDER)).orElse(null);
    if (first == null) {
      return null;
    }
    Set<String> reasons = new LinkedHashSet<>();
    for (RecordReader reader : readers) {
      Reject head = heads.get(reader);
      if (head != null
          && head.position().equals(first.position())
          && Objects.equals(head.typed(), first.typed())) {
        reasons.add(head.reason());
        advance(reader);
      }
    }
    return new Reject(first.position(), String.join("; ", reasons), first.typed()).toRecord();
  }

  @Override
  public void close() throws IOException {
    for (RecordReader reader : readers) {
      reader.close();
    }
  }
}
