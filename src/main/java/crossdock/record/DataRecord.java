package crossdock.record;

import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * Ordered named values, with the place they came from. A record is immutable and stays valid after
 * its reader has moved on. Only the records of a stream have a type; nested ones have none.
 * Equality ignores the position and the origins.
 */
public final class DataRecord implements Value {
  /** The field that carries the type in a format that has no other place for it. */
  public static final String TYPE_FIELD = "#type";

  private static final byte[] NO_BYTES = {};
  private static final int[] NO_BOUNDS = {};

  /** Roughly the bytes of memory that an object takes beside its text. */
  private static final int OBJECT_WEIGHT = 48;

  private static final int NESTS = 1;
  private static final int BROKEN = 2;
  private static final int TRAIT_BITS = 2;
  private static final int MOST_WEIGHT = -1 >>> TRAIT_BITS;

  private final Shape shape;

  /** Null in a record of text alone, whose values lie in {@link #utf8} until they are asked for. */
  private final Value @Nullable [] values;

  final byte[] utf8;
  final int[] bounds;
  private final @Nullable String type;
  private final Position position;
  private final List<DataRecord> origins;

  /** The weight above the traits, or 0 until it is asked for. Threads that race find the same. */
  private int summary;

  private DataRecord(
      Shape shape,
      Value @Nullable [] values,
      byte[] utf8,
      int[] bounds,
      @Nullable String type,
      Position position,
      List<DataRecord> origins) {
    if (values == null ? bounds.length < 2 * shape.size() : values.length != shape.size()) {
      throw new IllegalArgumentException("the values do not fit the fields " + shape);
    }
    this.shape = shape;
    this.values = values;
    this.utf8 = utf8;
    this.bounds = bounds;
    this.type = type;
    this.position = position;
    this.origins = origins;
  }

  public static DataRecord of(Shape shape, List<? extends Value> values) {
    return of(shape, values, Position.UNKNOWN);
  }

  public static DataRecord of(Shape shape, List<? extends Value> values, Position position) {
    return new DataRecord(shape, copy(values), NO_BYTES, NO_BOUNDS, null, position, List.of());
  }

  /**
   * A record whose values are all text, and are not decoded. It keeps both arrays, which must not
   * change.
   *
   * @param utf8 well-formed, and no more than one record; see {@link Utf8Buffer#SLACK}
   * @param bounds for each field, where its text starts and where it ends
   */
  @Internal
  public static DataRecord ofText(Shape shape, byte[] utf8, int[] bounds, Position position) {
    Value[] none = shape.size() == 0 ? new Value[0] : null;
    return new DataRecord(shape, none, utf8, bounds, null, position, List.of());
  }

  private static Value[] copy(List<? extends Value> values) {
    return values.toArray(new Value[values.size()]);
  }

  public Shape shape() {
    return shape;
  }

  public int size() {
    return shape.size();
  }

  public String name(int index) {
    return shape.name(index);
  }

  public Value value(int index) {
    if (values != null) {
      return values[index];
    }
    Objects.checkIndex(index, shape.size());
    return TextValue.ofUtf8(utf8, bounds[2 * index], bounds[2 * index + 1]);
  }

  /** The value of a field, or null if the record has no such field. */
  public @Nullable Value value(String name) {
    int index = shape.indexOf(name);
    return index < 0 ? null : value(index);
  }

  public List<Value> values() {
    Value[] all = values;
    if (all == null) {
      all = new Value[size()];
      Arrays.setAll(all, this::value);
    }
    return Collections.unmodifiableList(Arrays.asList(all));
  }

  /** True only if it has fields, and all are whole text. A record may be such and not know it. */
  @Internal
  public boolean holdsOnlyText() {
    return values == null;
  }

  /** Whether no value is a list or a nested record. */
  public boolean isFlat() {
    return (summary() & NESTS) == 0;
  }

  /** Whether it is flat, and none of its text is {@link TextValue#isBroken() broken}. */
  @Internal
  public boolean isFlatAndWhole() {
    return (summary() & (NESTS | BROKEN)) == 0;
  }

  /** Roughly the bytes of memory that it takes, and no less than the length of its text. */
  @Internal
  public long weight() {
    int weight = summary() >>> TRAIT_BITS;
    return weight == MOST_WEIGHT ? Integer.MAX_VALUE : weight;
  }

  private int summary() {
    int known = summary;
    if (known == 0) {
      known = summarise();
      summary = known;
    }
    return known;
  }

  private int summarise() {
    long weight = 2 * OBJECT_WEIGHT + utf8.length + (long) Integer.BYTES * bounds.length;
    int traits = 0;
    for (int i = 0; values != null && i < values.length; i++) {
      Value value = values[i];
      weight += weight(value);
      if (value instanceof TextValue text) {
        traits |= text.isBroken() ? BROKEN : 0;
      } else if (value instanceof DataRecord || value instanceof ListValue) {
        traits |= NESTS;
      }
    }
    for (int i = 0; i < origins.size(); i++) {
      weight += origins.get(i).weight();
    }
    return (int) Math.min(weight, MOST_WEIGHT) << TRAIT_BITS | traits;
  }

  private static long weight(Value value) {
    long weight = OBJECT_WEIGHT;
    if (value instanceof TextValue text) {
      weight += text.roughLength();
    } else if (value instanceof IntegerValue number) {
      weight += number.text().length();
    } else if (value instanceof DecimalValue number) {
      weight += number.text().length();
    } else if (value instanceof BytesValue bytes) {
      weight += 2L * bytes.size();
    } else if (value instanceof DataRecord record) {
      weight += record.weight();
    } else if (value instanceof ListValue list) {
      for (Value item : list.items()) {
        weight += weight(item);
      }
    }
    return weight;
  }

  public @Nullable String type() {
    return type;
  }

  public Position position() {
    return position;
  }

  /**
   * The records, as they were read, that steps made this one from. They are kept only where a
   * reject may have to be shown as it was typed.
   */
  @Internal
  public List<DataRecord> origins() {
    return origins;
  }

  @Internal
  public DataRecord withOrigins(List<DataRecord> newOrigins) {
    return new DataRecord(shape, values, utf8, bounds, type, position, List.copyOf(newOrigins));
  }

  public DataRecord withType(@Nullable String newType) {
    return new DataRecord(shape, values, utf8, bounds, newType, position, origins);
  }

  public DataRecord at(Position newPosition) {
    return new DataRecord(shape, values, utf8, bounds, type, newPosition, origins);
  }

  /** A record with other fields, and this one's type, position and origins. */
  public DataRecord withFields(Shape newShape, List<? extends Value> newValues) {
    return new DataRecord(newShape, copy(newValues), NO_BYTES, NO_BOUNDS, type, position, origins);
  }

  /** A record with the same values under as many other names. */
  public DataRecord withNames(Shape newShape) {
    if (newShape.size() != size()) {
      throw new IllegalArgumentException("the values do not fit the fields " + newShape);
    }
    return new DataRecord(newShape, values, utf8, bounds, type, position, origins);
  }

  @Override
  public Kind kind() {
    return Kind.RECORD;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof DataRecord that
        && Objects.equals(type, that.type)
        && shape.equals(that.shape)
        && values().equals(that.values());
  }

  @Override
  public int hashCode() {
    return Objects.hash(type, shape, values());
  }

  @Override
  public String toString() {
    StringJoiner fields = new StringJoiner(", ", requireNonNullElse(type, "") + "{", "}");
    for (int i = 0; i < size(); i++) {
      fields.add(name(i) + "=" + value(i));
    }
    return fields.toString();
  }
}
