package crossdock.schema;

import crossdock.record.DataException;
import crossdock.record.Decimals;
import crossdock.record.Messages;
import crossdock.record.NullValue;
import crossdock.record.Position;
import crossdock.record.TextValue;
import crossdock.record.UsageException;
import crossdock.record.Value;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Checks the counts and sums that an input's headers and trailers state, with the keys {@code
 * counts} and {@code sums}. A type that is declared before the records that it speaks of covers
 * those that follow; any other covers those since the last record of its own type. One thread may
 * use it.
 */
public final class ControlTotals {
  /** Stands for a value that is not of its field's type. */
  static final Value UNREADABLE = TextValue.of("what is no number");

  private final List<Total> totals = new ArrayList<>();
  private boolean anyRecord;

  /** Which control totals are checked. */
  public enum Checked {
    NONE,
    SUMS,
    ALL
  }

  /** Throws a {@link UsageException} for a key that names no type or field of the schema. */
  ControlTotals(Schema schema, Checked checked) {
    List<Schema> types =
        schema.recordTypes().isEmpty()
            ? List.of(schema)
            : List.copyOf(schema.recordTypes().values());
    for (Schema owner : checked == Checked.NONE ? List.<Schema>of() : types) {
      for (Field field : owner.fields()) {
        Descriptor keys = field.descriptor();
        keys.get("sums").ifPresent(given -> totals.add(sum(schema, owner, field, given)));
        if (checked == Checked.ALL && !schema.recordTypes().isEmpty()) {
          keys.get("counts").ifPresent(given -> totals.add(count(schema, owner, field, given)));
        }
      }
    }
  }

  /** Throws a {@link UsageException} for a mistake in a key {@code sums}. */
  static void checkSums(Schema schema) {
    new ControlTotals(schema, Checked.SUMS).finish();
  }

  private static Total count(Schema schema, Schema owner, Field field, Descriptor given) {
    Map<String, List<String>> covered = new LinkedHashMap<>();
    Schema.texts(given).forEach(type -> covered.put(type(schema, type, given).name(), List.of()));
    return new Total(schema, owner, field, covered);
  }

  private static Total sum(Schema schema, Schema owner, Field field, Descriptor given) {
    Map<String, List<String>> covered = new LinkedHashMap<>();
    for (String path : Schema.texts(given)) {
      String[] parts = path.split("\\.", 2);
      if (parts.length < 2 || schema.recordTypes().isEmpty()) {
        throw given.mistake("sums takes one of the recordTypes and its field, as in detail.amount");
      }
      Schema type = type(schema, parts[0], given);
      Field summed =
          type.field(parts[1])
              .orElseThrow(
                  () ->
                      given.locate(
                          UsageException.unknown("field", parts[1], type.shape().names())));
      if (!isNumeric(summed) || !isNumeric(field)) {
        throw given.mistake(
            "a field that sums, and each that it sums, needs type: number or integer");
      }
      covered.computeIfAbsent(parts[0], absent -> new ArrayList<>()).add(parts[1]);
    }
    return new Total(schema, owner, field, covered);
  }

  private static boolean isNumeric(Field field) {
    return field.type() == FieldType.NUMBER || field.type() == FieldType.INTEGER;
  }

  private static Schema type(Schema schema, String name, Descriptor given) {
    Schema type = schema.recordTypes().get(name);
    if (type == null) {
      throw given.locate(
          UsageException.unknown("record type", name, schema.recordTypes().keySet()));
    }
    return type;
  }

  boolean isEmpty() {
    return totals.isEmpty();
  }

  /**
   * Takes the next record, whether or not it keeps the schema's other rules.
   *
   * @param values gives each of its fields, typed if it can be
   */
  void add(Schema type, Function<String, Value> values, Position position) {
    anyRecord = true;
    totals.forEach(total -> total.add(type.name(), values, position));
  }

  void finish() {
    if (anyRecord) {
      totals.forEach(Total::finish);
    }
  }

  /** One field that counts or sums. */
  private static final class Total {
    private final String owner;
    private final String field;

    /** For each type that it covers, the fields that it sums; none if it counts the records. */
    private final Map<String, List<String>> covered;

    private final boolean leads;
    private BigDecimal found = BigDecimal.ZERO;
    private long unreadable;
    private boolean awaited;
    private boolean met;
    private @Nullable Value stated;
    private Position statedAt = Position.UNKNOWN;

    Total(Schema schema, Schema owner, Field field, Map<String, List<String>> covered) {
      List<String> order = List.copyOf(schema.recordTypes().keySet());
      this.owner = owner.name();
      this.field = field.name();
      this.covered = covered;
      this.leads =
          covered.keySet().stream()
              .allMatch(type -> order.indexOf(type) >= order.indexOf(owner.name()));
    }

    void add(String type, Function<String, Value> values, Position position) {
      boolean own = type.equals(owner);
      if (own && leads) {
        settle();
      }
      List<String> summed = covered.get(type);
      if (summed != null) {
        awaited = true;
        found = summed.isEmpty() ? found.add(BigDecimal.ONE) : found;
        summed.forEach(name -> addAmount(values.apply(name)));
      }
      if (own) {
        met = true;
        stated = values.apply(field);
        statedAt = position;
        if (!leads) {
          settle();
        }
      }
    }

    private void addAmount(Value amount) {
      BigDecimal number = Decimals.of(amount);
      found = number == null ? found : found.add(number);
      unreadable += number == null && amount != NullValue.NULL ? 1 : 0;
    }

    /** A record that states no figure is left to the constraint {@code required}. */
    private void settle() {
      if (stated != null && stated != NullValue.NULL) {
        BigDecimal number = Decimals.of(stated);
        if (number == null || number.compareTo(found) != 0) {
          throw mismatch(JsonText.of(stated)).inField(field).at(statedAt).ofWholeInput();
        }
      }
      stated = null;
      found = BigDecimal.ZERO;
      unreadable = 0;
      awaited = false;
    }

    private DataException mismatch(String figure) {
      String types = String.join(" or ", covered.keySet());
      String side = leads ? "follow" : "precede";
      if (covered.values().stream().allMatch(List::isEmpty)) {
        long count = found.longValue();
        return new DataException(
                "the %s counts %s, but %s %s it"
                    .formatted(
                        owner,
                        figure,
                        Messages.count(count, types + " record"),
                        side + (count == 1 ? "s" : "")))
            .advise("records were lost or added, or the count is wrong");
      }
      return new DataException(
              "the %s states a sum of %s, but the %s records that %s it sum to %s%s"
                  .formatted(
                      owner,
                      figure,
                      types,
                      side,
                      found.toPlainString(),
                      unreadable == 0
                          ? ""
                          : ", without "
                              + Messages.count(unreadable, "value")
                              + " that cannot be read"))
          .advise("records were lost, added or changed, or the sum is wrong");
    }

    void finish() {
      if (!leads && (!met || awaited)) {
        throw new DataException("the records end without their " + owner)
            .advise("the input may have been cut off");
      }
      if (!met) {
        throw new DataException("there is no " + owner + " record to state the " + field);
      }
      settle();
    }
  }
}
