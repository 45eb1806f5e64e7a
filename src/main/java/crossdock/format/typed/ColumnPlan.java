package crossdock.format.typed;

import crossdock.format.typed.TypedColumn.Storage;
import crossdock.record.BooleanValue;
import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.IntegerValue;
import crossdock.record.Kind;
import crossdock.record.ListValue;
import crossdock.record.NullValue;
import crossdock.record.OffsetTimestampValue;
import crossdock.record.Shape;
import crossdock.record.TextValue;
import crossdock.record.Value;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** How one field is stored: its column, and the hints that {@link Restoration} reads it back by. */
final class ColumnPlan {
  private static final int DIGITS_IN_A_LONG = 18;
  private static final Set<Kind> NUMBERS = Set.of(Kind.INTEGER, Kind.DECIMAL);

  private final FieldStatistics tally;
  private final Map<String, Value> hints = new LinkedHashMap<>();
  private final List<ColumnPlan> parts = new ArrayList<>();
  private final TypedColumn column;
  private final Shape storedNames;

  /** It gives way to the records' own equal shape, which is quicker to compare with them. */
  private Shape ownNames;

  private boolean exact = true;
  private int precision;
  private int scale;

  /** A plan for whole records. */
  ColumnPlan(FieldStatistics records, TypedTable.Abilities target) {
    this(records, "", true, 0, target);
  }

  private ColumnPlan(
      FieldStatistics tally,
      String name,
      boolean whole,
      long lacking,
      TypedTable.Abilities target) {
    this.tally = tally;
    tally.assumeDeclared();
    Storage type = whole ? Storage.RECORD : chooseType(target);
    if (type == Storage.RECORD) {
      planFields(target);
    } else if (type == Storage.LIST) {
      parts.add(new ColumnPlan(tally.items(), tally.items().name(), false, 0, target));
      addHints(Restoration.ITEMS, parts.get(0).hints);
    }
    if (!name.equals(tally.name())) {
      hints.put(Restoration.NAME, TextValue.of(tally.name()));
    }
    if (lacking > tally.nulls()) {
      hints.put(Restoration.MISSING, BooleanValue.TRUE);
    }
    exact &= (lacking == 0 || tally.nulls() == 0) && parts.stream().allMatch(part -> part.exact);
    boolean nullable = !tally.isRequired() || lacking > 0 || tally.nulls() > 0;
    List<TypedColumn> columns = parts.stream().map(ColumnPlan::column).toList();
    this.column = new TypedColumn(name, type, nullable, precision, scale, columns);
    this.ownNames = Shape.of(parts.stream().map(part -> part.tally.name()).toList());
    this.storedNames = Shape.of(columns.stream().map(TypedColumn::name).toList());
  }

  private Storage chooseType(TypedTable.Abilities target) {
    Set<Kind> kinds = tally.kinds();
    if (kinds.isEmpty()) {
      return Storage.TEXT;
    }
    if (NUMBERS.containsAll(kinds)) {
      return numberType();
    }
    if (kinds.size() > 1) {
      return asText();
    }
    return switch (kinds.iterator().next()) {
      case BOOLEAN -> Storage.BOOLEAN;
      case FLOAT -> Storage.DOUBLE;
      case BYTES -> Storage.BYTES;
      case DATE -> momentType(Storage.DATE);
      case TIME ->
          tally.needsNanos() && !target.timeInNanos() ? asText() : momentType(Storage.TIME);
      case TIMESTAMP -> momentType(Storage.TIMESTAMP);
      case OFFSET_TIMESTAMP -> momentType(Storage.INSTANT);
      case LIST -> Storage.LIST;
      case RECORD -> tally.fields().isEmpty() ? asText() : Storage.RECORD;
      default -> Storage.TEXT;
    };
  }

  private Storage numberType() {
    NumberStatistics numbers = tally.numbers();
    FieldStatistics.Digits declared = tally.declaredDigits();
    boolean integers = tally.kinds().contains(Kind.INTEGER);
    if (declared == null && numbers.precision() > FieldStatistics.Digits.MOST) {
      return asText();
    }
    exact = numbers.comesBack(integers);
    if (declared == null && !tally.kinds().contains(Kind.DECIMAL) && numbers.fitsLong()) {
      return Storage.LONG;
    }
    // Two widths only, so that the files of one feed mostly agree.
    int wide =
        numbers.precision() > DIGITS_IN_A_LONG ? FieldStatistics.Digits.MOST : DIGITS_IN_A_LONG;
    precision = declared == null ? wide : declared.precision();
    scale = declared == null ? numbers.mostScale() : declared.scale();
    exact &= numbers.mostScale() <= scale;
    if (numbers.leastScale() < scale) {
      hints.put(Restoration.SCALE, IntegerValue.of(numbers.leastScale()));
    }
    if (!integers && numbers.leastScale() == 0) {
      hintKind(Kind.DECIMAL);
    }
    return Storage.DECIMAL;
  }

  private Storage momentType(Storage type) {
    if (!tally.hasCountableYears()) {
      return asText();
    }
    precision = (tally.needsNanos() ? TimeUnits.NANOS : TimeUnits.MICROS).digits();
    exact = !tally.hasSeveralOffsets();
    if (!tally.offset().equals(ZoneOffset.UTC)) {
      hints.put(Restoration.OFFSET, TextValue.of(tally.offset().getId()));
    }
    return type;
  }

  private Storage asText() {
    exact = tally.kinds().size() == 1;
    if (exact) {
      hintKind(tally.kinds().iterator().next());
    }
    return Storage.TEXT;
  }

  private void hintKind(Kind kind) {
    hints.put(Restoration.KIND, TextValue.of(kind.label()));
  }

  private void planFields(TypedTable.Abilities target) {
    exact = !tally.isReordered();
    Set<String> taken =
        tally.fields().stream()
            .map(FieldStatistics::name)
            .collect(Collectors.toCollection(HashSet::new));
    Map<String, Value> fieldHints = new LinkedHashMap<>();
    for (FieldStatistics field : tally.fields()) {
      String name = target.legalName().apply(field.name());
      name = name.equals(field.name()) ? name : freeName(name, taken);
      ColumnPlan part = new ColumnPlan(field, name, false, tally.lacking(field), target);
      parts.add(part);
      if (!part.hints.isEmpty()) {
        fieldHints.put(name, ValueDifferences.record(part.hints));
      }
    }
    addHints(Restoration.FIELDS, fieldHints);
  }

  /** The name, with a suffix if it is taken. It is taken from then on. */
  static String freeName(String wanted, Set<String> taken) {
    String name = wanted;
    for (int suffix = 2; !taken.add(name); suffix++) {
      name = wanted + "_" + suffix;
    }
    return name;
  }

  private void addHints(String key, Map<String, Value> inner) {
    if (!inner.isEmpty()) {
      hints.put(key, ValueDifferences.record(inner));
    }
  }

  TypedColumn column() {
    return column;
  }

  Map<String, Value> hints() {
    return hints;
  }

  /** Whether the column and the hints are enough to give every value back. */
  boolean isExact() {
    return exact;
  }

  /** Tells the dotted name of each field that is stored as text though it holds something else. */
  void reportText(String path, Consumer<String> names) {
    if (column.type() == Storage.TEXT && !Set.of(Kind.TEXT).containsAll(tally.kinds())) {
      names.accept(path);
    }
    for (ColumnPlan part : parts) {
      String inner = path.isEmpty() ? part.tally.name() : path + "." + part.tally.name();
      part.reportText(column.type() == Storage.LIST ? path : inner, names);
    }
  }

  /** The value as a reader of the column will find it. */
  Value stored(Value value) {
    if (value == NullValue.NULL) {
      return value;
    }
    return switch (column.type()) {
      case TEXT -> value instanceof TextValue ? value : TextValue.of(ValueDifferences.spell(value));
      case LONG -> ValueCoercion.text(value).equals("-0") ? IntegerValue.of(0) : value;
      case DECIMAL -> Stored.decimal(ValueCoercion.unscaled(value, precision, scale), scale);
      case INSTANT ->
          new OffsetTimestampValue(
              ValueCoercion.instant(value).withOffsetSameInstant(ZoneOffset.UTC));
      case LIST ->
          new ListValue(ValueCoercion.list(value).stream().map(parts.get(0)::stored).toList());
      case RECORD -> storedFields(ValueCoercion.record(value));
      default -> value;
    };
  }

  DataRecord storedFields(DataRecord record) {
    boolean inOrder = record.shape().equals(ownNames);
    if (inOrder) {
      ownNames = record.shape();
      if (record.holdsOnlyText()) {
        return record.withNames(storedNames);
      }
    }
    Value[] values = new Value[parts.size()];
    for (int i = 0; i < values.length; i++) {
      Value value = inOrder ? record.value(i) : record.value(ownNames.name(i));
      try {
        values[i] = value == null ? NullValue.NULL : parts.get(i).stored(value);
      } catch (DataException e) {
        throw e.inField(ownNames.name(i));
      }
    }
    return DataRecord.of(storedNames, Arrays.asList(values));
  }
}
