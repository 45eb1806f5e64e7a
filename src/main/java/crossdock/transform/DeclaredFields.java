package crossdock.transform;

import crossdock.record.DataRecord;
import crossdock.record.Messages;
import crossdock.record.Outline;
import crossdock.record.Shape;
import crossdock.record.UsageException;
import crossdock.schema.FieldType;
import crossdock.schema.Schema;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a stream's fields before any record is seen. Steps pass it on, so that a route
 * can be checked without data and a writer needs no pass of its own.
 */
public final class DeclaredFields {
  private final @Nullable Map<String, FieldType> types;
  private final boolean flat;
  private final boolean typesMatter;

  private DeclaredFields(
      @Nullable Map<String, FieldType> types, boolean flat, boolean typesMatter) {
    this.types = types;
    this.flat = flat;
    this.typesMatter = typesMatter;
  }

  /** The fields of a stream, all of the type {@code any}. */
  public static DeclaredFields of(Outline outline) {
    DeclaredFields unknown = new DeclaredFields(null, outline.flat(), outline.typesMatter());
    Shape names = outline.fields();
    return names == null ? unknown : unknown.only(names.names());
  }

  /** The fields of any input that has passed a schema. */
  public static DeclaredFields of(Schema schema) {
    if (!schema.isClosed()) {
      return of(Outline.UNDECLARED);
    }
    Map<String, FieldType> types = new LinkedHashMap<>();
    schema.fields().forEach(field -> types.put(field.name(), field.type()));
    boolean flat = types.values().stream().noneMatch(type -> type.nests() || type == FieldType.ANY);
    return new DeclaredFields(types, flat, false);
  }

  public Outline outline() {
    return new Outline(names().orElse(null), flat, typesMatter);
  }

  /** The fields of every record, or empty if only the data can tell. */
  public Optional<Shape> names() {
    return Optional.ofNullable(types).map(known -> Shape.of(List.copyOf(known.keySet())));
  }

  /** A field's type, which is {@code any} where nothing is known of it. */
  public FieldType type(String name) {
    return types == null ? FieldType.ANY : types.getOrDefault(name, FieldType.ANY);
  }

  /** Whether no value is a list or a nested record. */
  public boolean isFlat() {
    return flat;
  }

  /** Whether a record can have a field, which may be a dotted path. */
  public boolean mayHave(String path) {
    if (types == null || types.containsKey(path) || path.equals(DataRecord.TYPE_FIELD)) {
      return true;
    }
    // A bare value is its own text, and has no attributes.
    String element = path.replaceFirst("\\.(?:#text|@[^.]*)$", "");
    if (types.containsKey(element)) {
      return true;
    }
    return !flat
        && types.keySet().stream()
            .filter(name -> type(name) == FieldType.ANY || type(name).nests())
            .anyMatch(name -> path.startsWith(name + "."));
  }

  /** Exactly these fields, in this order. */
  public DeclaredFields only(List<String> names) {
    Map<String, FieldType> chosen = new LinkedHashMap<>();
    names.forEach(name -> chosen.put(name, type(name)));
    return new DeclaredFields(chosen, flat, typesMatter);
  }

  /** With a field added at the end, or given another type in its place. */
  public DeclaredFields with(String name, FieldType type) {
    Map<String, FieldType> more = types == null ? null : new LinkedHashMap<>(types);
    if (more != null) {
      more.put(name, type);
    }
    return new DeclaredFields(more, flat && !type.nests(), typesMatter);
  }

  public DeclaredFields without(Collection<String> names) {
    return types == null
        ? this
        : only(types.keySet().stream().filter(name -> !names.contains(name)).toList());
  }

  /** With each field under the name that {@code newName} gives it. */
  public DeclaredFields renamed(UnaryOperator<String> newName) {
    if (types == null) {
      return this;
    }
    Map<String, FieldType> renamed = new LinkedHashMap<>();
    types.forEach(
        (name, type) -> {
          if (renamed.put(newName.apply(name), type) != null) {
            throw new UsageException(
                "two fields would be named " + Messages.quote(newName.apply(name)));
          }
        });
    return new DeclaredFields(renamed, flat, typesMatter);
  }

  /** For a step after which only the data can tell the fields. */
  public DeclaredFields unknown() {
    return new DeclaredFields(null, false, typesMatter);
  }

  /** For a step that may put a list or a nested record into a field of the type {@code any}. */
  public DeclaredFields mayNest() {
    return new DeclaredFields(types, false, typesMatter);
  }

  /** Says whether a target must keep the records' types. */
  public DeclaredFields withTypesMattering(boolean matter) {
    return new DeclaredFields(types, flat, matter);
  }
}
