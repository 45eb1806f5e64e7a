package crossdock.transform.expression;

import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.Value;
import crossdock.transform.Lookups;
import java.math.BigDecimal;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A compiled expression. Any number of threads may share it. Its methods throw a {@link
 * UsageException} that says where a text is wrong, and a {@link DataException} for values that do
 * not suit it.
 */
public final class Formula {
  private final SymbolTable symbols;
  private final Term term;
  private final List<PathUse> paths;
  private final boolean mayNest;
  private final boolean readsList;
  private final boolean isInput;

  /** {@code x in list}. */
  public record Iteration(String variable, Formula list) {}

  /** One part of {@code a, -b}. */
  public record Ordering(Formula key, boolean descending) {}

  Formula(ExpressionParser parser, ExpressionNode tree, NameScope scope) {
    Compilation compilation = new Compilation(parser, tree, scope, false);
    this.symbols = scope.symbols();
    this.term = compilation.term();
    this.paths = compilation.paths();
    this.mayNest = Compilation.mayNest(tree, scope);
    this.readsList = compilation.readsList();
    this.isInput =
        tree instanceof ExpressionNode.WholeInput && ValueOrigin.INPUT.equals(term.origin());
  }

  static NameScope plainScope() {
    return NameScope.ofRecord(new SymbolTable(null, false));
  }

  /** One that sees a record and nothing else. */
  public static Formula compile(String text) {
    return compile(text, plainScope());
  }

  /** One for a step, which also sees the record's input and the lookup tables. */
  public static Formula compile(String text, Lookups lookups) {
    return compile(text, NameScope.ofRecord(new SymbolTable(lookups, false)));
  }

  public static Formula compile(String text, NameScope scope) {
    ExpressionParser parser = new ExpressionParser(text);
    return new Formula(parser, parser.expression(), scope);
  }

  public static Iteration iteration(String text, NameScope scope) {
    ExpressionParser parser = new ExpressionParser(text);
    ExpressionNode.Loop loop = parser.loop();
    return new Iteration(loop.variable(), new Formula(parser, loop.list(), scope));
  }

  public static List<Ordering> order(String text, NameScope scope) {
    ExpressionParser parser = new ExpressionParser(text);
    return parser.order().stream()
        .map(part -> new Ordering(new Formula(parser, part.key(), scope), part.descending()))
        .toList();
  }

  Term term() {
    return term;
  }

  public SymbolTable symbols() {
    return symbols;
  }

  /** Every path that it reads, in order. */
  public List<PathUse> paths() {
    return paths;
  }

  /** The paths that it reads from the top of its record. */
  public List<String> fields() {
    return paths.stream().filter(PathUse::direct).map(PathUse::name).distinct().toList();
  }

  /** Whether it may give a list or a record, where the input's fields are neither. */
  public boolean mayNest() {
    return mayNest;
  }

  /** Whether it reads {@code rows} or {@code records}. */
  public boolean readsList() {
    return readsList;
  }

  /** Whether it is the input record itself. */
  public boolean isInput() {
    return isInput;
  }

  public Value value(Evaluation at) {
    try {
      return term.value(at);
    } catch (DataException e) {
      throw at.rows().placed(e);
    }
  }

  /** Whether the expression is true. Null is not. */
  public boolean holds(Evaluation at) {
    try {
      return term.holds(at);
    } catch (DataException e) {
      throw at.rows().placed(e);
    }
  }

  /** Gives each item of its value, which is taken as a list and need not fit in memory. */
  public void forEach(Evaluation at, Consumer<Value> visitor) {
    try {
      term.each(
          at,
          item -> {
            visitor.accept(item.value(at));
            return true;
          });
    } catch (DataException e) {
      throw at.rows().placed(e);
    }
  }

  /** Its value, for a caller that will not read some fields, in which a group's rows may differ. */
  public Value valueExcept(Evaluation at, Set<String> unread) {
    return term instanceof SharedFields ? SharedFields.record(at, unread) : term.value(at);
  }

  private Evaluation on(DataRecord record) {
    return new Evaluation(symbols, null).on(record, 0);
  }

  /** Its value, if it {@link #compile(String) sees a record and nothing else}. */
  public Value value(DataRecord record) {
    return value(on(record));
  }

  /** As {@link #value(DataRecord)}, as a number; null if it is null or empty. */
  public @Nullable BigDecimal number(DataRecord record) {
    Fraction number = term.number(on(record));
    return number == null ? null : number.exact();
  }

  /** As {@link #value(DataRecord)}, as a test. */
  public boolean holds(DataRecord record) {
    return holds(on(record));
  }
}
