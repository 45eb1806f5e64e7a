package crossdock.format.layout;

import crossdock.record.DataException;
import crossdock.schema.Field;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the records of one file owe together, when read or written: their order and counts. */
final class Sequence {
  private final FileLayout layout;
  private final List<Count> counts = new ArrayList<>();
  private @Nullable RecordLayout previous;

  Sequence(FileLayout layout) {
    this.layout = layout;
    for (RecordLayout type : layout.types()) {
      for (Field field : type.schema().fields()) {
        if (field.descriptor().get("counts").isPresent()) {
          counts.add(new Count(layout, type, field));
        }
      }
    }
  }

  /** Notes the next record's type, and gives the counts that the record holds. */
  List<Count> next(RecordLayout type) {
    RecordLayout first = layout.first();
    if (first != null && (previous == null) != type.equals(first)) {
      throw new DataException("one " + first.type() + " record must come first, and only there");
    }
    if (previous != null && previous.equals(layout.last())) {
      throw new DataException("a record follows the " + previous.type() + ", which must be last");
    }
    previous = type;
    if (counts.isEmpty()) {
      return counts;
    }
    counts.forEach(count -> count.note(type));
    return counts.stream().filter(count -> count.isIn(type)).toList();
  }

  void finish() {
    if (previous == null) {
      return;
    }
    RecordLayout last = layout.last();
    if (last != null && !last.equals(previous)) {
      throw unended(last);
    }
    counts.forEach(Count::finish);
  }

  static DataException unended(RecordLayout trailer) {
    return new DataException("the records end without their " + trailer.type())
        .advise("the input may have been cut off");
  }
}
