package crossdock.record;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The names of a record's fields, in order and without repeats. Records with the same fields share
 * one shape, so whatever a writer or step works out from the names it can keep in a {@link
 * ShapeCache}.
 */
public final class Shape {
  private final List<String> names;
  private final Map<String, Integer> indexes = new HashMap<>();
  private final int size;
  private final int hash;

  private Shape(List<String> names) {
    this.names = List.copyOf(names);
    this.size = this.names.size();
    this.hash = this.names.hashCode();
    for (String name : this.names) {
      if (indexes.putIfAbsent(name, indexes.size()) != null) {
        throw new IllegalArgumentException("the field " + name + " is repeated");
      }
    }
  }

  public static Shape of(List<String> names) {
    return new Shape(names);
  }

  public static Shape of(String... names) {
    return new Shape(List.of(names));
  }

  public List<String> names() {
    return names;
  }

  public int size() {
    return size;
  }

  /** Roughly the bytes of memory that it takes. */
  long footprint() {
    return names.stream().mapToLong(name -> 100 + 2L * name.length()).sum();
  }

  public String name(int index) {
    return names.get(index);
  }

  /** The index of a field, or -1 if there is none of that name. */
  public int indexOf(String name) {
    return indexes.getOrDefault(name, -1);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof Shape that && hash == that.hash && names.equals(that.names));
  }

  @Override
  public int hashCode() {
    return hash;
  }

  @Override
  public String toString() {
    return names.toString();
  }
}
