package crossdock.transform.expression;

import static java.util.Objects.requireNonNull;

import crossdock.record.Scratch;
import crossdock.record.UsageException;
import crossdock.record.Value;
import crossdock.transform.LookupRows;
import crossdock.transform.Lookups;
import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What the expressions of one step or map have in common: slots for their variables, numbers for
 * their paths, and lookup tables. It changes only while they are compiled.
 */
public final class SymbolTable {
  /** The slot of the input record, and of its position among those that go on. */
  static final int INPUT = 0;

  private final @Nullable Lookups lookups;
  private final boolean inMap;
  private final Map<String, Integer> paths = new LinkedHashMap<>();
  private final Map<String, Set<String>> fieldsByTable = new LinkedHashMap<>();
  private final Set<String> headerNames = new HashSet<>();
  private int slots = INPUT + 1;

  /** The lookups are null where expressions see a record and nothing of its input. */
  SymbolTable(@Nullable Lookups lookups, boolean inMap) {
    this.lookups = lookups;
    this.inMap = inMap;
  }

  public static SymbolTable ofMap(Lookups lookups) {
    return new SymbolTable(lookups, true);
  }

  boolean isOfMap() {
    return inMap;
  }

  boolean seesInput() {
    return lookups != null;
  }

  int newSlot() {
    return slots++;
  }

  int slots() {
    return slots;
  }

  /** The same for every use of a path. */
  int numberOf(String path) {
    paths.putIfAbsent(path, paths.size());
    return requireNonNull(paths.get(path));
  }

  List<String> paths() {
    return List.copyOf(paths.keySet());
  }

  int pathCount() {
    return paths.size();
  }

  /** Notes a table and the fields that it must have. Throws a {@link UsageException} if unknown. */
  void useTable(String table, List<String> fields) {
    requireNonNull(lookups).table(table);
    fieldsByTable.computeIfAbsent(table, absent -> new LinkedHashSet<>()).addAll(fields);
  }

  void useHeader(String name) {
    headerNames.add(name);
  }

  /**
   * Fixes the headers and lookup tables as they are now, so that every pass over an input gives the
   * same.
   *
   * @return what starts a pass
   */
  public Function<Scratch, Evaluation> forInput(CurrentInput input) throws IOException {
    Map<String, LookupRows> tables = new HashMap<>();
    for (Map.Entry<String, Set<String>> use : fieldsByTable.entrySet()) {
      LookupRows rows = requireNonNull(lookups).table(use.getKey()).rows();
      rows.checkHas(use.getValue());
      tables.put(use.getKey(), rows);
    }
    Map<String, Value> headers = new HashMap<>();
    headerNames.forEach(name -> headers.put(name, input.header(name)));
    return scratch -> new Evaluation(this, new Evaluation.Context(input, headers, tables, scratch));
  }
}
