package crossdock.format.typed;

import static java.time.temporal.ChronoField.NANO_OF_SECOND;
import static java.util.Objects.requireNonNullElse;

import crossdock.format.Limits;
import crossdock.format.Limits.Limit;
import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.DateValue;
import crossdock.record.ExactNumber;
import crossdock.record.Kind;
import crossdock.record.ListValue;
import crossdock.record.NullValue;
import crossdock.record.OffsetTimestampValue;
import crossdock.record.Shape;
import crossdock.record.ShapeCache;
import crossdock.record.TextValue;
import crossdock.record.TimeValue;
import crossdock.record.TimestampValue;
import crossdock.record.Value;
import crossdock.schema.Descriptor;
import crossdock.schema.Field;
import crossdock.schema.FieldType;
import crossdock.schema.Schema;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What one field holds in all the records, or the items of its lists, or the records themselves.
 */
final class FieldStatistics {
  private static final int FIRST_YEAR_IN_NANOS = 1678;
  private static final int LAST_YEAR_IN_NANOS = 2261;

  private final String name;
  private final @Nullable Field declared;
  private final @Nullable Schema schema;
  private final Budget budget;
  private final @Nullable Digits digits;

  private final Set<Kind> kinds = EnumSet.noneOf(Kind.class);
  private final NumberStatistics numbers = new NumberStatistics();
  private final Map<String, FieldStatistics> byName = new HashMap<>();
  private final ShapeCache<FieldStatistics[]> byShape = new ShapeCache<>(this::admit);
  private List<FieldStatistics> fields = List.of();
  private @Nullable FieldStatistics items;
  private int place;

  private long values;
  private long nulls;
  private long records;
  private boolean reordered;
  private boolean nanos;
  private int firstYear = 1970;
  private int lastYear = 1970;
  private @Nullable ZoneOffset offset;
  private boolean severalOffsets;

  /** The precision and scale that a schema gives a number. */
  record Digits(int precision, int scale) {
    static final int MOST = 38;

    private static @Nullable Digits of(Field field) {
      Descriptor keys = field.descriptor();
      if (field.type() != FieldType.NUMBER || keys.get("scale").isEmpty()) {
        return null;
      }
      int scale = keys.require("scale").count();
      int precision = keys.get("precision").map(Descriptor::count).orElse(MOST);
      if (precision < Math.max(1, scale) || precision > MOST) {
        throw keys.mistake("precision must be from 1 to " + MOST + ", and no less than scale");
      }
      return new Digits(precision, scale);
    }
  }

  /** Counts the fields at all depths, since each becomes a column. */
  private static final class Budget {
    private final Limits limits;
    private int fields;

    Budget(Limits limits) {
      this.limits = limits;
    }

    void spend() {
      limits.check(Limit.FIELDS, ++fields);
    }
  }

  /** A tally of whole records. */
  FieldStatistics(@Nullable Schema schema, Limits limits) {
    this("", null, schema, new Budget(limits));
  }

  private FieldStatistics(
      String name, @Nullable Field declared, @Nullable Schema schema, Budget budget) {
    this.name = name;
    this.declared = declared;
    this.schema = schema;
    this.budget = budget;
    this.digits = declared == null ? null : Digits.of(declared);
  }

  void add(Value value) {
    values++;
    if (value == NullValue.NULL) {
      nulls++;
      return;
    }
    kinds.add(value.kind());
    if (value instanceof ExactNumber number) {
      numbers.add(number);
      if (digits != null) {
        ValueCoercion.unscaled(number, digits.precision(), digits.scale());
      }
    } else if (value instanceof DataRecord record) {
      addFields(record);
    } else if (value instanceof ListValue list) {
      list.items().forEach(items()::add);
    } else if (!(value instanceof TextValue)) {
      addMoment(value);
    }
  }

  private void addFields(DataRecord record) {
    records++;
    FieldStatistics[] tallies = byShape.get(record.shape());
    boolean text = record.holdsOnlyText();
    for (int i = 0; i < tallies.length; i++) {
      try {
        // Of text, only the kind counts.
        tallies[i].add(text ? TextValue.EMPTY : record.value(i));
      } catch (DataException e) {
        throw e.inField(record.name(i));
      }
    }
  }

  private void addMoment(Value value) {
    if (value instanceof DateValue date) {
      addMoment(date.value().getYear(), 0);
    } else if (value instanceof TimeValue time) {
      addMoment(firstYear, time.value().get(NANO_OF_SECOND));
    } else if (value instanceof TimestampValue timestamp) {
      addMoment(timestamp.value().getYear(), timestamp.value().get(NANO_OF_SECOND));
    } else if (value instanceof OffsetTimestampValue instant) {
      addMoment(instant.value().getYear(), instant.value().get(NANO_OF_SECOND));
      severalOffsets |= offset != null && !offset.equals(instant.value().getOffset());
      offset = requireNonNullElse(offset, instant.value().getOffset());
    }
  }

  private void addMoment(int year, int nano) {
    firstYear = Math.min(firstYear, year);
    lastYear = Math.max(lastYear, year);
    nanos |= nano % 1000 != 0;
  }

  /** Takes in a shape's new fields, each before the known one that follows it, or else last. */
  FieldStatistics[] admit(Shape shape) {
    FieldStatistics[] tallies = new FieldStatistics[shape.size()];
    Map<String, List<FieldStatistics>> before = new HashMap<>();
    List<FieldStatistics> fresh = new ArrayList<>();
    int last = -1;
    for (int i = 0; i < tallies.length; i++) {
      FieldStatistics known = byName.get(shape.name(i));
      tallies[i] = known == null ? newField(shape.name(i)) : known;
      if (known == null) {
        fresh.add(tallies[i]);
        continue;
      }
      reordered |= known.place < last;
      last = known.place;
      if (!fresh.isEmpty()) {
        before.put(known.name, fresh);
        fresh = new ArrayList<>();
      }
    }
    if (byName.size() > fields.size()) {
      List<FieldStatistics> merged = new ArrayList<>();
      for (FieldStatistics field : fields) {
        merged.addAll(before.getOrDefault(field.name, List.of()));
        merged.add(field);
      }
      merged.addAll(fresh);
      fields = merged;
      for (int i = 0; i < merged.size(); i++) {
        merged.get(i).place = i;
      }
    }
    return tallies;
  }

  private FieldStatistics newField(String fieldName) {
    budget.spend();
    Optional<Field> field = Optional.ofNullable(schema).flatMap(own -> own.field(fieldName));
    FieldStatistics tally =
        new FieldStatistics(
            fieldName, field.orElse(null), field.flatMap(Field::nested).orElse(null), budget);
    byName.put(fieldName, tally);
    return tally;
  }

  FieldStatistics items() {
    if (items == null) {
      items = new FieldStatistics("element", null, schema, budget);
    }
    return items;
  }

  /** Gives a field with no values the type that the schema declares, so that its column has it. */
  void assumeDeclared() {
    if (kinds.isEmpty() && declared != null) {
      kinds.add(kindOf(declared.type(), declared.format()));
    } else if (kinds.isEmpty() && schema != null) {
      kinds.add(Kind.RECORD);
    }
    if (declared != null && declared.type() == FieldType.LIST && items().kinds.isEmpty()) {
      items().kinds.add(kindOf(declared.itemType(), ""));
    }
    if (kinds.contains(Kind.RECORD) && fields.isEmpty() && schema != null && records == 0) {
      admit(schema.shape());
    }
  }

  private static Kind kindOf(FieldType type, String format) {
    return switch (type) {
      case STRING -> format.equals("binary") ? Kind.BYTES : Kind.TEXT;
      case NUMBER -> Kind.DECIMAL;
      case INTEGER, YEAR -> Kind.INTEGER;
      case BOOLEAN -> Kind.BOOLEAN;
      case OBJECT -> Kind.RECORD;
      case ARRAY, LIST -> Kind.LIST;
      case DATETIME -> Kind.TIMESTAMP;
      case DATE -> Kind.DATE;
      case TIME -> Kind.TIME;
      default -> Kind.TEXT;
    };
  }

  String name() {
    return name;
  }

  /** The kinds met, without null. */
  Set<Kind> kinds() {
    return kinds;
  }

  List<FieldStatistics> fields() {
    return fields;
  }

  NumberStatistics numbers() {
    return numbers;
  }

  @Nullable Digits declaredDigits() {
    return digits;
  }

  boolean isRequired() {
    return declared != null && declared.required();
  }

  long nulls() {
    return nulls;
  }

  /** The number of records that lack one of the fields. */
  long lacking(FieldStatistics field) {
    return records - field.values;
  }

  boolean isReordered() {
    return reordered;
  }

  boolean needsNanos() {
    return nanos;
  }

  /** Whether the dates lie where a count since 1970 reaches, and where other programs read it. */
  boolean hasCountableYears() {
    return nanos
        ? firstYear >= FIRST_YEAR_IN_NANOS && lastYear <= LAST_YEAR_IN_NANOS
        : firstYear >= 1 && lastYear <= 9999;
  }

  /** The first offset met. */
  ZoneOffset offset() {
    return requireNonNullElse(offset, ZoneOffset.UTC);
  }

  boolean hasSeveralOffsets() {
    return severalOffsets;
  }
}
