package crossdock.format.xml;

import crossdock.record.Outline;
import crossdock.record.Shape;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What the elements that are taken as records have in common: their type, and their fields. */
final class RecordElementSummary {
  private @Nullable String first;
  private long count;
  private boolean mixed;
  private @Nullable List<String> row;
  private boolean rowsDiffer;

  /** The type of the record whose start tag is the current event. */
  static @Nullable String typeOf(XmlEvents events, String root) {
    boolean untyped =
        events.name().equals(XmlMarkers.UNTYPED)
            && root.equals(XmlMarkers.ROOT)
            && !events.marker(XmlMarkers.TYPED).equals("true");
    return untyped ? null : events.name();
  }

  void started(@Nullable String type) {
    if (count++ == 0) {
      first = type;
    }
    mixed |= !Objects.equals(first, type);
  }

  long count() {
    return count;
  }

  void ended(OpenElement record) {
    if (!rowsDiffer) {
      List<String> names = record.plainRow();
      rowsDiffer = names == null || (row != null && !row.equals(names));
      row = names;
    }
  }

  /**
   * Declares the fields where all records are the same plain row, which spares a writer its pass.
   * Mixed content anywhere can make text of the spaces in a row.
   */
  Outline outline(boolean anyMixedContent) {
    return rowsDiffer || row == null || anyMixedContent
        ? new Outline(null, false, mixed)
        : new Outline(Shape.of(row), true, mixed);
  }
}
