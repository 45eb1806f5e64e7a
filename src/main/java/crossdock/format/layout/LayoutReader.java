package crossdock.format.layout;

import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.RecordReader;
import crossdock.record.RecordSource;
import crossdock.record.Shape;
import crossdock.record.TextValue;
import crossdock.record.Value;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One pass over the records of a laid-out input. */
final class LayoutReader implements RecordReader {
  private static final Shape UNKNOWN = Shape.of("text");

  private final FileLayout layout;
  private final LayoutRows rows;
  private final Sequence sequence;
  private final Map<RecordLayout, Value[]> defaults = new HashMap<>();
  private long records;
  private boolean ended;

  /** Opens the rows of one pass. */
  @FunctionalInterface
  interface Opener {
    LayoutRows open() throws IOException;
  }

  private LayoutReader(FileLayout layout, Opener opener) throws IOException {
    this.layout = layout;
    this.sequence = new Sequence(layout);
    this.rows = opener.open();
  }

  static RecordSource source(FileLayout layout, Opener opener) {
    return RecordSource.of(layout.outline(), () -> new LayoutReader(layout, opener));
  }

  @Override
  public @Nullable DataRecord next() throws IOException {
    try {
      ended = ended || !rows.next();
      if (ended) {
        sequence.finish();
        return null;
      }
      records++;
      RecordLayout type = rows.type();
      return type == null ? unknown() : read(type);
    } catch (DataException e) {
      throw e.at(rows.position());
    }
  }

  private DataRecord unknown() {
    if (!layout.allowsUnknownTypes()) {
      throw layout.unknownCode(rows.units()).skippable();
    }
    return DataRecord.of(UNKNOWN, List.of(TextValue.of(rows.text())), rows.position());
  }

  private DataRecord read(RecordLayout type) {
    List<Count> counts = sequence.next(type);
    Value[] values;
    try {
      rows.checkLength(type);
      values = values(type);
    } catch (DataException e) {
      // Without its count, the other records could not be trusted.
      throw counts.isEmpty() ? e : DataException.all(List.of(e));
    }
    counts.forEach(count -> count.check(values, rows.position()));
    return DataRecord.of(type.schema().shape(), Arrays.asList(values), rows.position())
        .withType(type.type());
  }

  private Value[] values(RecordLayout type) {
    Value[] values = defaults.computeIfAbsent(type, RecordLayout::defaults).clone();
    for (RecordLayout.Slot slot : type.slots()) {
      try {
        values[slot.index()] = slot.coding().read(rows.units(), slot.start());
      } catch (DataException e) {
        throw e.inField(type.schema().shape().name(slot.index())).inRecord(records).skippable();
      }
    }
    return values;
  }

  @Override
  public void close() throws IOException {
    rows.close();
  }
}
