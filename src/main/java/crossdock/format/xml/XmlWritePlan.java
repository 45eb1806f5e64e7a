package crossdock.format.xml;

import crossdock.format.Limits;
import crossdock.format.Limits.Limit;
import crossdock.format.document.RecordGauge;
import crossdock.format.xml.Roles.Role;
import crossdock.record.DataRecord;
import crossdock.record.ListValue;
import crossdock.record.NullValue;
import crossdock.record.RecordSource;
import crossdock.record.Value;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a reader's survey will find in the output, learned by a pass before it is written. */
final class XmlWritePlan {
  private final Repeats repeats = new Repeats();
  private final Roles roles;
  private final Limits limits;
  private long records;
  private boolean anyNull;

  private XmlWritePlan(Roles roles, Limits limits) {
    this.roles = roles;
    this.limits = limits;
  }

  /** Flat records need no pass, since nothing in them repeats. */
  static XmlWritePlan of(RecordSource source, Roles roles, Limits limits) throws IOException {
    XmlWritePlan foresight = new XmlWritePlan(roles, limits);
    if (!source.outline().flat()) {
      RecordGauge gauge = new RecordGauge(limits);
      foresight.records =
          source.forEach(
              record -> {
                gauge.checkWritable(record);
                foresight.visitElement(null, record);
              });
    }
    return foresight;
  }

  Repeats repeats() {
    return repeats;
  }

  boolean sawOnlyOneRecord() {
    return records == 1;
  }

  boolean sawNull() {
    return anyNull;
  }

  private void visitElement(@Nullable String name, Value value) {
    if (value instanceof DataRecord record) {
      List<Role> fieldRoles = roles.of(record);
      for (int i = 0; i < record.size(); i++) {
        if (fieldRoles.get(i) == Role.ELEMENT) {
          visitField(name, record.name(i), record.value(i));
        } else if (record.value(i) instanceof ListValue content) {
          visitContent(content);
        }
      }
    } else if (value instanceof ListValue list) {
      list.items().forEach(item -> visitElement(XmlMarkers.ITEM, item));
    } else {
      anyNull |= value == NullValue.NULL;
    }
  }

  private void visitField(@Nullable String parent, String name, Value value) {
    if (!(value instanceof ListValue list)) {
      visitElement(name, value);
      return;
    }
    if (list.items().size() > 1) {
      repeats.add(parent, name);
      limits.check(Limit.FIELDS, repeats.size());
    }
    list.items().forEach(item -> visitElement(name, item));
  }

  private void visitContent(ListValue content) {
    for (Value part : content.items()) {
      if (part instanceof DataRecord element) {
        visitElement(element.name(0), element.value(0));
      }
    }
  }
}
