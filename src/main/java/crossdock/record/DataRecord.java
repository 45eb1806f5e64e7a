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

  private final Shape shape;
  private final Value[] values;
  private final @Nullable String type;
  private final Position position;
  private final List<DataRecord> origins;

  private DataRecord(
      Shape shape,
      Value[] values,
      @Nullable String type,
      Position position,
      List<DataRecord> origins) {
    if (values.length != shape.size()) {
      throw new IllegalArgumentException(values.length + " values for the fields " + shape);
    }
    this.shape = shape;
    this.values = values;
    this.type = type;
    this.position = position;
    this.origins = origins;
  }

  public static DataRecord of(Shape shape, List<? extends Value> values) {
    return of(shape, values, Position.UNKNOWN);
  }

  public static DataRecord of(Shape shape, List<? extends Value> values, Position position) {
    return new DataRecord(shape, values.toArray(new Value[0]), null, position, List.of());
  }

  public Shape shape() {
    return shape;
  }

  public int size() {
    return values.length;
  }

  public String name(int index) {
    return shape.name(index);
  }

  public Value value(int index) {
    return values[index];
  }

  /** The value of a field, or null if the record has no such field. */
  public @Nullable Value value(String name) {
    int index = shape.indexOf(name);
    return index < 0 ? null : values[index];
  }

  public List<Value> values() {
    return Collections.unmodifiableList(Arrays.asList(values));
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
  public List<DataRecord> origins() {
    return origins;
  }

  public DataRecord withOrigins(List<DataRecord> newOrigins) {
    return new DataRecord(shape, values, type, position, List.copyOf(newOrigins));
  }

  public DataRecord withType(@Nullable String newType) {
    return new DataRecord(shape, values, newType, position, origins);
  }

  public DataRecord at(Position newPosition) {
    return new DataRecord(shape, values, type, newPosition, origins);
  }

  /** A record with other fields, and this one's type, position and origins. */
  public DataRecord withFields(Shape newShape, List<? extends Value> newValues) {
    return new DataRecord(newShape, newValues.toArray(new Value[0]), type, position, origins);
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
        && Arrays.equals(values, that.values);
  }

  @Override
  public int hashCode() {
    return Objects.hash(type, shape, Arrays.hashCode(values));
  }

  @Override
  public String toString() {
    StringJoiner fields = new StringJoiner(", ", requireNonNullElse(type, "") + "{", "}");
    for (int i = 0; i < values.length; i++) {
      fields.add(name(i) + "=" + values[i]);
    }
    return fields.toString();
  }
}
