package crossdock.transform.map;

import crossdock.format.document.WholeDocument;
import crossdock.record.ListValue;
import crossdock.record.NullValue;
import crossdock.record.Value;
import crossdock.transform.expression.BoundedList;
import crossdock.transform.expression.Evaluation;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A compiled part of a map. Any number of threads may share it. */
interface Template {
  /** Its value, or Java's null if it is left out. */
  @Nullable Value value(Evaluation at);

  /**
   * Gives what it adds to a list: its value, nothing, or with {@code $each} any number of items.
   */
  default void emit(Evaluation at, Consumer<Value> out) {
    Value value = value(at);
    if (value != null) {
      out.accept(value);
    }
  }

  /** Whether it may be left out. */
  default boolean isConditional() {
    return false;
  }

  /** Whether it may give a list or a record, where the input's fields are neither. */
  default boolean mayNest() {
    return true;
  }

  /** The mapping that makes each record that it gives, if there is one. */
  default Optional<FieldsTemplate> fields() {
    return Optional.empty();
  }

  /** A value that is written in the map. */
  record Constant(Value constant) implements Template {
    @Override
    public Value value(Evaluation at) {
      return constant;
    }

    @Override
    public boolean mayNest() {
      return false;
    }
  }

  /** A leaf that starts with {@code =}. */
  record Computed(PlacedFormula formula) implements Template {
    @Override
    public Value value(Evaluation at) {
      return formula.value(at);
    }

    @Override
    public boolean mayNest() {
      return formula.formula().mayNest();
    }
  }

  /** A list. */
  record Listed(List<Template> items) implements Template {
    @Override
    public Value value(Evaluation at) {
      BoundedList list = new BoundedList();
      items.forEach(item -> item.emit(at, list::add));
      return list.toValue();
    }
  }

  /** {@code $records}, where they are streamed. */
  record RecordsPlace() implements Template {
    @Override
    public Value value(Evaluation at) {
      return new ListValue(at.list().count() == 0 ? List.of() : List.of(WholeDocument.RECORDS));
    }

    @Override
    public void emit(Evaluation at, Consumer<Value> out) {
      ((ListValue) value(at)).items().forEach(out);
    }
  }

  /** A mapping with {@code $let} or {@code $when}. */
  record Guarded(Definitions names, @Nullable PlacedFormula when, Template body)
      implements Template {
    private boolean enter(Evaluation at) {
      names.forget(at);
      boolean holds = when == null || when.holds(at);
      if (holds) {
        names.workOut(at);
      }
      return holds;
    }

    @Override
    public @Nullable Value value(Evaluation at) {
      return enter(at) ? body.value(at) : null;
    }

    @Override
    public void emit(Evaluation at, Consumer<Value> out) {
      if (enter(at)) {
        body.emit(at, out);
      }
    }

    @Override
    public boolean isConditional() {
      return when != null || body.isConditional();
    }

    @Override
    public boolean mayNest() {
      return body.mayNest();
    }

    @Override
    public Optional<FieldsTemplate> fields() {
      return body.fields();
    }
  }

  /** {@code $use} with {@code $with}: null gives null, and a list gives a list. */
  record Applied(PlacedFormula with, int slot, Template body) implements Template {
    @Override
    public @Nullable Value value(Evaluation at) {
      Value given = with.value(at);
      if (given instanceof ListValue list) {
        BoundedList results = new BoundedList();
        for (Value item : list.items()) {
          at.set(slot, item);
          body.emit(at, results::add);
        }
        return results.toValue();
      }
      at.set(slot, given);
      return given == NullValue.NULL ? given : body.value(at);
    }

    @Override
    public boolean isConditional() {
      return body.isConditional();
    }
  }

  /**
   * The names of a {@code $let}. One that a test needs is worked out for it, and the rest only if
   * the test holds, so that a test can guard them.
   */
  record Definitions(List<Integer> slots, List<Function<Evaluation, Value>> values) {
    static final Definitions NONE = new Definitions(List.of(), List.of());

    void forget(Evaluation at) {
      for (int i = 0; i < slots.size(); i++) {
        at.set(slots.get(i), null);
      }
    }

    void workOut(Evaluation at) {
      for (int i = 0; i < slots.size(); i++) {
        if (at.get(slots.get(i)) == null) {
          at.set(slots.get(i), values.get(i).apply(at));
        }
      }
    }
  }
}
