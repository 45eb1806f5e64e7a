package crossdock.transform.expression;

import static java.util.Objects.requireNonNull;

import crossdock.record.Value;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The names that an expression sees at one place. It is immutable. */
public final class NameScope {
  private static final int NONE = -1;

  private final SymbolTable symbols;
  private final Map<String, Term> variables;
  private final @Nullable Term input;
  private final int position;

  /** A name that stands for a value, which an {@link Evaluation} holds. */
  public record Variable(NameScope scope, int slot) {}

  private NameScope(
      SymbolTable symbols, Map<String, Term> variables, @Nullable Term input, int position) {
    this.symbols = symbols;
    this.variables = variables;
    this.input = input;
    this.position = position;
  }

  /** Where bare names are the fields of one record. */
  public static NameScope ofRecord(SymbolTable symbols) {
    Term record = new SlotTerm(SymbolTable.INPUT, ValueOrigin.INPUT, null);
    return new NameScope(symbols, Map.of(), record, SymbolTable.INPUT);
  }

  /** Where {@code rows} are a group's records, and bare names the values that those share. */
  public static NameScope ofGroup(SymbolTable symbols) {
    Map<String, Term> rows = Map.of("rows", new ListTerms.Spilled(ValueOrigin.INPUT));
    return new NameScope(symbols, rows, new SharedFields(), SymbolTable.INPUT);
  }

  /** Where {@code records} are all the mapped records, and there is no input record. */
  public static NameScope ofDocument(SymbolTable symbols) {
    Map<String, Term> records = Map.of("records", new ListTerms.Spilled(ValueOrigin.MAPPED));
    return new NameScope(symbols, records, null, NONE);
  }

  /** With a name for each item of a list, whose place among them {@code POSITION()} then gives. */
  public Variable withItemOf(String name, Formula list) {
    Variable item = with(name, list.term().origin(), null);
    return new Variable(
        new NameScope(symbols, item.scope().variables, input, item.slot()), item.slot());
  }

  /**
   * With a name whose value is worked out when it is first needed.
   *
   * @param formula the definition, if it is a single expression
   */
  public Variable withDefinition(
      String name, Function<Evaluation, Value> definition, @Nullable Formula formula) {
    return with(name, formula == null ? null : formula.term().origin(), definition);
  }

  /** With a value in the input record's place, and none of the names so far. */
  public Variable withInput(Formula value) {
    int slot = symbols.newSlot();
    Term record = new SlotTerm(slot, value.term().origin(), null);
    return new Variable(new NameScope(symbols, Map.of(), record, position), slot);
  }

  /** With the same input, and none of the names that were given since. */
  public NameScope withInputOnly() {
    Map<String, Term> lists = new HashMap<>(variables);
    lists.values().removeIf(SlotTerm.class::isInstance);
    return new NameScope(symbols, lists, input, position);
  }

  Variable with(
      String name, @Nullable ValueOrigin origin, @Nullable Function<Evaluation, Value> definition) {
    int slot = symbols.newSlot();
    Map<String, Term> more = new HashMap<>(variables);
    more.put(name, new SlotTerm(slot, origin, definition));
    return new Variable(new NameScope(symbols, more, input, position), slot);
  }

  SymbolTable symbols() {
    return symbols;
  }

  Map<String, Term> variables() {
    return variables;
  }

  @Nullable Term input() {
    return input;
  }

  /** The slot whose position {@code POSITION()} gives, if there is one. */
  OptionalInt position() {
    return position == NONE ? OptionalInt.empty() : OptionalInt.of(position);
  }

  private record SlotTerm(
      int slot, @Nullable ValueOrigin origin, @Nullable Function<Evaluation, Value> definition)
      implements Term {
    @Override
    public Value value(Evaluation at) {
      Value value = at.get(slot);
      if (value == null) {
        value = requireNonNull(definition).apply(at);
        at.set(slot, value);
      }
      return value;
    }
  }
}
