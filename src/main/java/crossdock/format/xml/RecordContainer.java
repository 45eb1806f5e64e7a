package crossdock.format.xml;

import java.util.HashSet;
import java.util.Set;

/** The root, or a first child of one of these: an element whose children may be the records. */
final class RecordContainer {
  private final OpenElement element;
  private final RecordElementSummary tally = new RecordElementSummary();
  private final Set<String> withFields = new HashSet<>();
  private final Set<String> empty = new HashSet<>();
  private boolean bareValue;

  RecordContainer(OpenElement element) {
    this.element = element;
  }

  OpenElement element() {
    return element;
  }

  /** The children, taken as records. */
  RecordElementSummary tally() {
    return tally;
  }

  void childEnded(OpenElement child) {
    tally.ended(child);
    if (!child.isBare()) {
      withFields.add(child.name());
    } else if (child.hasText()) {
      bareValue = true;
    } else {
      empty.add(child.name());
    }
  }

  /** An empty child is a record with no fields if another of its name has some. */
  boolean holdsRecords() {
    return element.hasChildren()
        && !element.hasText()
        && !element.isMarked()
        && !bareValue
        && withFields.containsAll(empty);
  }

  /** Whether this holds nothing but {@code inner}, which is a list and not itself a record. */
  boolean wraps(RecordContainer inner) {
    return tally.count() == 1
        && inner.holdsRecords()
        && inner.element.attributes().isEmpty()
        && !XmlMarkers.namesItsItems(element.name(), inner.element.name())
        && inner.looksLikeList();
  }

  /** Children that all have different names are more likely the fields of one record. */
  private boolean looksLikeList() {
    return tally.count() == 1
        || withFields.stream().map(XmlNames::local).distinct().count() < tally.count();
  }
}
