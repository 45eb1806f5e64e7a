package crossdock.transform.map;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.ListValue;
import crossdock.record.NullValue;
import crossdock.record.Rank;
import crossdock.record.Shape;
import crossdock.record.Value;
import crossdock.schema.Keys;
import crossdock.transform.expression.BoundedList;
import crossdock.transform.expression.Evaluation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A mapping that gives a record: its named fields, and those that it copies. */
final class FieldsTemplate implements Template {
  private final List<Part> parts;
  private final Set<String> except;
  private final boolean omitNulls;
  private final Map<String, Template> named = new LinkedHashMap<>();
  private final Set<String> unread = new HashSet<>();

  /** That of every record that it gives, or null if that depends on the data. */
  private final @Nullable Shape shape;

  private final Template[] values;

  /** What stands at one place of the mapping. */
  sealed interface Part {}

  record Named(String name, Template value) implements Part {}

  /** {@code $copy}. */
  record Copied(PlacedFormula source) implements Part {}

  /** {@code $use} beside other fields. */
  record Used(Template map, UnaryOperator<DataException> placing) implements Part {}

  FieldsTemplate(List<Part> parts, Set<String> except, boolean omitNulls) {
    this.parts = parts;
    this.except = except;
    this.omitNulls = omitNulls;
    for (Part part : parts) {
      if (part instanceof Named field) {
        named.put(field.name(), field.value());
      }
    }
    unread.addAll(except);
    unread.addAll(named.keySet());
    this.values = named.values().toArray(Template[]::new);
    this.shape = copies() || isUncertain() ? null : Shape.of(List.copyOf(named.keySet()));
  }

  boolean copies() {
    return named.size() < parts.size();
  }

  /** Whether a named field may be left out. */
  boolean isUncertain() {
    return omitNulls || named.values().stream().anyMatch(Template::isConditional);
  }

  @Override
  public Value value(Evaluation at) {
    if (shape == null) {
      return gathered(at);
    }
    Value[] all = new Value[values.length];
    for (int i = 0; i < all.length; i++) {
      all[i] = BoundedList.nested(requireNonNull(values[i].value(at)));
    }
    return DataRecord.of(shape, Arrays.asList(all));
  }

  private DataRecord gathered(Evaluation at) {
    Map<String, @Nullable Value> fields = new LinkedHashMap<>();
    String type = null;
    for (Part part : parts) {
      if (part instanceof Named field) {
        fields.put(field.name(), field.value().value(at));
      } else if (source(part, at) instanceof DataRecord source) {
        type = except.contains(DataRecord.TYPE_FIELD) ? null : source.type();
        copy(source, fields);
      }
    }
    List<String> names = new ArrayList<>(fields.size());
    List<Value> kept = new ArrayList<>(fields.size());
    fields.forEach(
        (name, value) -> {
          if (value != null && !(omitNulls && value == NullValue.NULL)) {
            names.add(name);
            kept.add(BoundedList.nested(value));
          }
        });
    return DataRecord.of(at.shape(names), kept).withType(type);
  }

  /** A field that the mapping also names keeps its copied place, and the mapping's value. */
  private void copy(DataRecord source, Map<String, @Nullable Value> fields) {
    for (int i = 0; i < source.size(); i++) {
      String name = source.name(i);
      if (!except.contains(name)) {
        fields.put(name, named.containsKey(name) ? fields.remove(name) : source.value(i));
      }
    }
  }

  /** A record, or something empty. */
  private Value source(Part part, Evaluation at) {
    if (part instanceof Used used) {
      return checked(requireNonNullElse(used.map().value(at), NullValue.NULL), used.placing());
    }
    PlacedFormula formula = ((Copied) part).source();
    Value source;
    try {
      source = formula.formula().valueExcept(at, unread);
    } catch (DataException e) {
      throw formula.placed(e);
    }
    return checked(source, formula::placed);
  }

  private static Value checked(Value source, UnaryOperator<DataException> placing) {
    // The XML reader makes a list of an element that repeats anywhere in its input.
    Value one =
        source instanceof ListValue list && list.items().size() == 1 ? list.items().get(0) : source;
    if (one instanceof DataRecord || Rank.isEmpty(one)) {
      return one;
    }
    throw placing.apply(
        new DataException(
            Keys.describe(List.of(one)) + " is not a record, whose fields could be copied"));
  }

  @Override
  public Optional<FieldsTemplate> fields() {
    return Optional.of(this);
  }

  /** The names that its records can have, in order; empty if only the data can tell. */
  Optional<List<String>> names(Optional<Shape> input) {
    Set<String> names = new LinkedHashSet<>();
    for (Part part : parts) {
      if (part instanceof Named field) {
        names.add(field.name());
      } else if (part instanceof Copied copy
          && copy.source().formula().isInput()
          && input.isPresent()) {
        List<String> copied = new ArrayList<>(input.get().names());
        copied.removeAll(except);
        copied.forEach(names::remove);
        names.addAll(copied);
      } else {
        return Optional.empty();
      }
    }
    return Optional.of(List.copyOf(names));
  }

  /** Whether a named field may be a list or a record. */
  boolean hasNestedFields() {
    return named.values().stream().anyMatch(Template::mayNest);
  }

  /** The names beside the first part of a path that its records cannot have; empty if they can. */
  Optional<Set<String>> lacks(String path) {
    if (copies() || named.containsKey(path) || path.equals(DataRecord.TYPE_FIELD)) {
      return Optional.empty();
    }
    for (Map.Entry<String, Template> field : named.entrySet()) {
      if (path.startsWith(field.getKey() + ".")) {
        String rest = path.substring(field.getKey().length() + 1);
        return field.getValue().fields().flatMap(inner -> inner.lacks(rest));
      }
    }
    return Optional.of(named.keySet());
  }
}
