package crossdock.format.xml;

import crossdock.record.DataRecord;
import crossdock.record.ListValue;
import crossdock.record.NullValue;
import crossdock.record.Rank;
import crossdock.record.Shapes;
import crossdock.record.Value;
import crossdock.record.XmlElements;
import java.util.ArrayList;
import java.util.List;

/**
 * Fits records to XML that has no markers. An empty list is then no element, a null attribute no
 * attribute, and null text no text. One thread may use it.
 */
final class UnmarkedXml {
  private final Shapes shapes = new Shapes();

  /** The record, with its own fields fitted and those of nested records not yet. */
  DataRecord writable(DataRecord record) {
    int unfit = 0;
    while (unfit < record.size() && fits(record.name(unfit), record.value(unfit))) {
      unfit++;
    }
    if (unfit == record.size()) {
      return record;
    }
    List<String> names = new ArrayList<>();
    List<Value> values = new ArrayList<>();
    for (int i = 0; i < record.size(); i++) {
      String name = record.name(i);
      Value value = isTextual(name) ? XmlElements.content(record.value(i)) : record.value(i);
      if (!isNothing(name, value)) {
        names.add(name);
        values.add(value);
      }
    }
    return record.withFields(shapes.of(names), values);
  }

  private static boolean fits(String name, Value value) {
    return !isNothing(name, value) && !(value instanceof DataRecord && isTextual(name));
  }

  private static boolean isTextual(String name) {
    return name.startsWith(XmlMarkers.ATTRIBUTE) || name.equals(XmlMarkers.TEXT);
  }

  private static boolean isNothing(String name, Value value) {
    return Rank.isEmpty(value)
        && (value instanceof ListValue
            || name.equals(XmlMarkers.TEXT)
            || (value == NullValue.NULL && name.startsWith(XmlMarkers.ATTRIBUTE)));
  }
}
