package crossdock.transform.expression;

import static java.util.Objects.requireNonNull;

import crossdock.record.DataRecord;
import crossdock.record.NullValue;
import crossdock.record.Scratch;
import crossdock.record.Shape;
import crossdock.record.Shapes;
import crossdock.record.Value;
import crossdock.spill.RecordList;
import crossdock.transform.LookupRows;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What expressions read during one pass: the record or group in hand, the values of variables, and
 * the input. It also notes which paths were ever found. One thread may use it.
 */
public final class Evaluation {
  private final SymbolTable symbols;
  private final @Nullable Context context;
  private final @Nullable Value[] values;
  private final long[] positions;
  private final boolean[] sought;
  private final boolean[] found;

  /** For each path, whether the rows of the group in hand are known to share its value. */
  private final boolean[] shared;

  private final ValuePositions rows = new ValuePositions();
  private @Nullable RecordList list;
  private @Nullable Shapes shapes;

  /** What is fixed for one input. */
  record Context(
      CurrentInput input,
      Map<String, Value> headers,
      Map<String, LookupRows> tables,
      Scratch scratch) {}

  Evaluation(SymbolTable symbols, @Nullable Context context) {
    this.symbols = symbols;
    this.context = context;
    this.values = new Value[symbols.slots()];
    this.positions = new long[symbols.slots()];
    this.sought = new boolean[symbols.pathCount()];
    this.found = new boolean[symbols.pathCount()];
    this.shared = new boolean[symbols.pathCount()];
  }

  /** Moves on to a record, which would have this position among those that go on. */
  public Evaluation on(DataRecord record, long position) {
    values[SymbolTable.INPUT] = record;
    positions[SymbolTable.INPUT] = position;
    return this;
  }

  /** Moves on to a group's rows, or to all the mapped records. */
  public Evaluation on(RecordList records, long position) {
    list = records;
    positions[SymbolTable.INPUT] = position;
    Arrays.fill(shared, false);
    rows.forget();
    return this;
  }

  /** A variable's value, or Java's null if it is yet to be worked out. */
  public @Nullable Value get(int slot) {
    return values[slot];
  }

  /** Gives a variable a value, or with Java's null has it worked out anew. */
  public void set(int slot, @Nullable Value value) {
    values[slot] = value;
  }

  public void setPosition(int slot, long position) {
    positions[slot] = position;
  }

  long position(int slot) {
    return positions[slot];
  }

  /** The group's rows, or all the mapped records. */
  public RecordList list() {
    return requireNonNull(list);
  }

  /** The one shape of this pass that has these names. */
  public Shape shape(List<String> names) {
    shapes = shapes == null ? new Shapes() : shapes;
    return shapes.of(names);
  }

  /** Notes the row of a value that is put by for later, and returns the value. */
  public Value keep(Value value) {
    return rows.keep(value, rows.of(value));
  }

  ValuePositions rows() {
    return rows;
  }

  boolean hasContext() {
    return context != null;
  }

  Context context() {
    return requireNonNull(context);
  }

  boolean isShared(int path) {
    return shared[path];
  }

  void noteShared(int path) {
    shared[path] = true;
  }

  /** Notes whether a path was found, and gives null for Java's null. */
  Value noted(int path, @Nullable Value value) {
    if (value == null) {
      sought[path] = true;
      return NullValue.NULL;
    }
    found[path] = true;
    return value;
  }

  /** The {@link PathUse#name() names} of the paths that were read and never found. */
  public List<String> neverFound() {
    List<String> paths = symbols.paths();
    return IntStream.range(0, paths.size())
        .filter(path -> sought[path] && !found[path])
        .mapToObj(paths::get)
        .toList();
  }
}
