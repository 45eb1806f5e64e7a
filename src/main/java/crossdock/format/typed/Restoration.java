package crossdock.format.typed;

import static java.util.Objects.requireNonNullElse;

import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.DecimalValue;
import crossdock.record.ExactNumber;
import crossdock.record.IntegerValue;
import crossdock.record.Kind;
import crossdock.record.ListValue;
import crossdock.record.NullValue;
import crossdock.record.OffsetTimestampValue;
import crossdock.record.Outline;
import crossdock.record.RecordSource;
import crossdock.record.Shape;
import crossdock.record.Shapes;
import crossdock.record.TextValue;
import crossdock.record.UsageException;
import crossdock.record.Value;
import crossdock.schema.Descriptor;
import java.time.DateTimeException;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Turns the rows of a {@link TypedTable} back into the records that were written, by the hints in
 * the file. Other programs copy metadata while they change columns, so a hint or note that does not
 * suit a value is passed over. One thread may use an instance.
 */
public final class Restoration {
  static final String NAME = "name";
  static final String MISSING = "missing";
  static final String KIND = "kind";
  static final String SCALE = "scale";
  static final String OFFSET = "offset";
  static final String FIELDS = "fields";
  static final String ITEMS = "items";
  static final String NOTES = "notes";

  private final @Nullable String name;
  private final boolean nullIsMissing;
  private final @Nullable Kind kind;
  private final int leastScale;
  private final @Nullable ZoneOffset offset;
  private final Map<String, Restoration> fields = new HashMap<>();
  private final @Nullable Restoration items;
  private final @Nullable String notes;
  private final Shapes shapes = new Shapes();

  private Restoration(Descriptor hints) {
    name = hints.get(NAME).map(Descriptor::text).orElse(null);
    nullIsMissing = hints.get(MISSING).isPresent();
    kind = hints.get(KIND).map(Descriptor::text).map(ValueDifferences::kind).orElse(null);
    leastScale = hints.get(SCALE).map(Descriptor::count).orElse(-1);
    offset = hints.get(OFFSET).map(Descriptor::text).map(ZoneOffset::of).orElse(null);
    items = hints.get(ITEMS).map(Restoration::new).orElse(null);
    notes = hints.get(NOTES).map(Descriptor::text).orElse(null);
    hints
        .get(FIELDS)
        .map(Descriptor::members)
        .orElse(Map.of())
        .forEach((field, inner) -> fields.put(field, new Restoration(inner)));
  }

  static Restoration parse(String hints) {
    try {
      return new Restoration(Descriptor.parse(".json", hints));
    } catch (UsageException | DateTimeException e) {
      throw new DataException("its metadata " + TypedTable.HINTS_KEY + " is damaged", e)
          .advise("send it again");
    }
  }

  /** The records that were written, or the rows themselves if the file has no hints. */
  public static RecordSource of(RecordSource rows, @Nullable String hints) {
    if (hints == null) {
      return rows;
    }
    return rows.map(
        parse(hints).outline(rows.outline()),
        () -> {
          Restoration restoration = parse(hints);
          return row -> {
            try {
              return restoration.restore(row).withType(row.type()).at(row.position());
            } catch (DataException e) {
              throw e.at(row.position());
            }
          };
        });
  }

  private Outline outline(Outline stored) {
    Shape columns = stored.fields();
    boolean nests =
        fields.values().stream()
            .anyMatch(each -> each.kind == Kind.RECORD || each.kind == Kind.LIST);
    boolean varies = notes != null || fields.values().stream().anyMatch(each -> each.nullIsMissing);
    Shape names =
        columns == null || varies
            ? null
            : shape(columns.names().stream().map(this::nameOf).toList());
    return new Outline(names, stored.flat() && !nests && notes == null, stored.typesMatter());
  }

  private String nameOf(String column) {
    Restoration field = fields.get(column);
    return field == null || field.name == null ? column : field.name;
  }

  private Shape shape(List<String> names) {
    try {
      return shapes.of(names);
    } catch (IllegalArgumentException e) {
      throw new DataException(
          "its metadata " + TypedTable.HINTS_KEY + " gives two fields one name", e);
    }
  }

  DataRecord restore(DataRecord row) {
    List<String> names = new ArrayList<>(row.size());
    List<Value> values = new ArrayList<>(row.size());
    Value note = null;
    for (int i = 0; i < row.size(); i++) {
      Restoration field = fields.get(row.name(i));
      Value value = row.value(i);
      if (row.name(i).equals(notes)) {
        note = ValueDifferences.json(value);
      } else if (field == null || !field.nullIsMissing || value != NullValue.NULL) {
        names.add(nameOf(row.name(i)));
        values.add(field == null ? value : field.restoreValue(value));
      }
    }
    DataRecord record = DataRecord.of(shape(names), values);
    return note instanceof DataRecord given
        ? ValueDifferences.applyToFields(record, given)
        : record;
  }

  private Value restoreValue(Value value) {
    if (value instanceof DataRecord record) {
      return restore(record);
    }
    if (value instanceof ListValue list && items != null) {
      return new ListValue(list.items().stream().map(items::restoreValue).toList());
    }
    if (value instanceof OffsetTimestampValue instant && offset != null) {
      return new OffsetTimestampValue(instant.value().withOffsetSameInstant(offset));
    }
    if (value instanceof ExactNumber number) {
      return trimmed(number);
    }
    return value instanceof TextValue text && kind != null
        ? requireNonNullElse(ValueDifferences.parse(kind, text.text()), value)
        : value;
  }

  private ExactNumber trimmed(ExactNumber number) {
    String text = number.text();
    int point = text.indexOf('.');
    int end = text.length();
    if (leastScale >= 0 && point >= 0 && text.indexOf('E') < 0) {
      while (end - point - 1 > leastScale && text.charAt(end - 1) == '0') {
        end--;
      }
    }
    boolean whole = point < 0 ? number instanceof IntegerValue : end == point + 1;
    String digits = text.substring(0, end == point + 1 ? point : end);
    return whole && kind != Kind.DECIMAL ? new IntegerValue(digits) : new DecimalValue(digits);
  }
}
