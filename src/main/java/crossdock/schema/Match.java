package crossdock.schema;

import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.Messages;
import crossdock.record.NullValue;
import crossdock.record.Shape;
import crossdock.record.TextValue;
import crossdock.record.Value;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** How the names of an input's records map onto a schema's fields, worked out once a shape. */
final class Match {
  private static final Pattern SPACING = Pattern.compile("^@|[\\s\\p{Z}\\p{Cf}_-]+");

  private final Schema schema;
  private final Field[] fields;
  private final Shape given;
  private final Origin origin;
  private final int[] columns;
  private final List<Integer> unknown = new ArrayList<>();
  private final List<String> complaints = new ArrayList<>();
  private final Shape shape;
  private String advice = "";

  /** Where the names come from, which decides what it means if one is missing or unknown. */
  enum Origin {
    /** A table's header, which must have every field. */
    HEADER,
    /** One record's keys, which may leave out a field that has no value. */
    KEYS,
    /** A header that several record types share, each leaving the others' columns empty. */
    SHARED_HEADER
  }

  Match(Schema schema, Shape given, Origin origin) {
    this.schema = schema;
    this.fields = schema.fields().toArray(new Field[0]);
    this.given = given;
    this.origin = origin;
    columns = schema.shape().names().stream().mapToInt(given::indexOf).toArray();
    for (int column = 0; column < given.size(); column++) {
      if (schema.shape().indexOf(given.name(column)) < 0) {
        place(column);
      }
    }
    if (origin == Origin.HEADER && isHeaderless()) {
      unknown.clear();
      Arrays.setAll(columns, index -> index);
    }
    List<String> names = new ArrayList<>(schema.shape().names());
    if (schema.unknownFields() == UndeclaredFields.KEEP) {
      unknown.forEach(column -> names.add(given.name(column)));
    }
    shape = names.size() == fields.length ? schema.shape() : Shape.of(names);
    complain();
  }

  /** A name without what senders vary: letter case, spacing, and the mark of an XML attribute. */
  static String loose(String name) {
    String composed = Normalizer.normalize(name, Normalizer.Form.NFKC);
    return SPACING.matcher(composed).replaceAll("").toUpperCase(Locale.ROOT);
  }

  private void place(int column) {
    String name = given.name(column);
    String loose = loose(name);
    List<Integer> found = fieldsWhere(field -> field.aliases().contains(name));
    if (found.isEmpty()) {
      found =
          fieldsWhere(
              field ->
                  loose(field.name()).equals(loose)
                      || field.aliases().stream().anyMatch(alias -> loose(alias).equals(loose)));
    }
    if (found.size() != 1) {
      unknown.add(column);
    } else if (columns[found.get(0)] >= 0) {
      complaints.add(
          "both %s and %s stand for the field %s"
              .formatted(
                  Messages.quote(given.name(columns[found.get(0)])),
                  Messages.quote(name),
                  fields[found.get(0)].name()));
    } else {
      columns[found.get(0)] = column;
    }
  }

  private List<Integer> fieldsWhere(Predicate<Field> test) {
    return IntStream.range(0, fields.length).filter(i -> test.test(fields[i])).boxed().toList();
  }

  /** Whether the reader named every column by its position, and they are as many as the fields. */
  private boolean isHeaderless() {
    return unknown.size() == fields.length
        && given.size() == fields.length
        && unknown.stream().allMatch(i -> given.name(i).equals("column_" + (i + 1)));
  }

  private void complain() {
    List<String> absent = new ArrayList<>();
    List<String> missing = new ArrayList<>();
    for (int i = 0; i < fields.length; i++) {
      if (columns[i] < 0) {
        absent.add(fields[i].name());
        boolean expected = origin == Origin.HEADER && !schema.mayLackFields();
        if (fields[i].defaultValue().isEmpty() && (expected || fields[i].required())) {
          missing.add(Messages.quote(fields[i].name()));
        }
      }
    }
    String noun = origin == Origin.KEYS ? "field" : "column";
    List<String> ways = new ArrayList<>();
    if (!missing.isEmpty()) {
      complaints.add(listed("missing " + noun, missing));
      ways.add("a default");
    } else if (absent.size() == fields.length && origin == Origin.HEADER) {
      complaints.add("no column is a field of the schema");
    }
    if (!unknown.isEmpty()
        && schema.unknownFields() == UndeclaredFields.REFUSE
        && origin != Origin.SHARED_HEADER) {
      List<String> names = new ArrayList<>();
      for (int column : unknown) {
        String name = given.name(column);
        names.add(Messages.quote(name) + Messages.suggestion(name, absent));
      }
      complaints.add(listed("unknown " + noun, names));
      ways.add("unknownFields: keep or drop");
    }
    if (!ways.isEmpty()) {
      advice = "the schema can allow this with aliases, or " + String.join(", or ", ways);
    }
  }

  private static String listed(String what, List<String> names) {
    return what + (names.size() == 1 ? " " : "s ") + String.join(", ", names);
  }

  /** The names of the records that {@link #apply} gives. */
  Shape shape() {
    return shape;
  }

  /** Throws if the names do not fit the schema, with all that is wrong with them. */
  void checkNames() {
    if (!complaints.isEmpty()) {
      throw new DataException(String.join("; ", complaints)).advise(advice);
    }
  }

  /** The record in the schema's names, order and types. A fault carries all those of the record. */
  DataRecord apply(DataRecord record) {
    checkNames();
    Value[] values = new Value[shape.size()];
    List<DataException> faults = null;
    for (int i = 0; i < fields.length; i++) {
      try {
        values[i] = columns[i] < 0 ? absent(i) : fields[i].read(record.value(columns[i]));
      } catch (DataException e) {
        faults = faults == null ? new ArrayList<>() : faults;
        for (DataException each : e.faults()) {
          faults.add(each.inField(fields[i].name()));
        }
      }
    }
    if (faults != null) {
      throw DataException.all(faults);
    }
    for (int i = fields.length; i < values.length; i++) {
      values[i] = record.value(unknown.get(i - fields.length));
    }
    if (origin == Origin.SHARED_HEADER && schema.unknownFields() == UndeclaredFields.REFUSE) {
      refuseStrayValues(record);
    }
    return record.withFields(shape, Arrays.asList(values));
  }

  private Value absent(int field) {
    return fields[field].defaultValue().orElse(NullValue.NULL);
  }

  private void refuseStrayValues(DataRecord record) {
    for (int column : unknown) {
      Value value = record.value(column);
      if (value != NullValue.NULL && !value.equals(TextValue.EMPTY)) {
        throw Cast.fault(value, "stands in a column that the type " + schema.name() + " lacks")
            .inField(given.name(column));
      }
    }
  }

  /** The typed value of one field, whatever else is wrong with the record; null if it has none. */
  Value valueOf(String fieldName, DataRecord record) {
    return valueOf(fieldName, record, NullValue.NULL);
  }

  /** The same, with a value of the caller's for one that is not of the field's type. */
  Value valueOf(String fieldName, DataRecord record, Value unreadable) {
    int i = schema.shape().indexOf(fieldName);
    try {
      return columns[i] < 0 ? absent(i) : fields[i].typed(record.value(columns[i]));
    } catch (DataException e) {
      return unreadable;
    }
  }
}
