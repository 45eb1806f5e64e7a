package crossdock.format.table;

import crossdock.format.Limits;
import crossdock.record.DataRecord;
import crossdock.record.NullValue;
import crossdock.record.Shape;
import crossdock.record.Value;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Finds a table's columns: the union of its records' fields, in order of first appearance. */
final class ColumnSurvey {
  private final Limits limits;

  /** For each dotted name, whether any record has a value there. */
  private final Map<String, Boolean> filled = new LinkedHashMap<>();

  /** The names that the last {@link #columns()} left out. */
  private final Set<String> spared = new HashSet<>();

  /** A shape whose flat records have nothing new to tell. */
  private @Nullable Shape known;

  private boolean outdated;

  ColumnSurvey(Limits limits) {
    this.limits = limits;
  }

  void add(DataRecord record) {
    boolean flat = record.isFlat();
    if (flat && record.shape().equals(known)) {
      // Each pass has its own shapes, and the same one is quicker to compare than an equal one.
      known = record.shape();
      return;
    }
    FlatTable.flatten("", record, this::add);
    limits.check(Limits.Limit.FIELDS, filled.size());
    if (flat
        && record.shape().names().stream().allMatch(name -> filled.getOrDefault(name, false))) {
      known = record.shape();
    }
  }

  private void add(String name, Value value) {
    Boolean before = filled.get(name);
    boolean present = value != NullValue.NULL;
    if (before == null || (present && !before)) {
      filled.put(name, present);
      outdated |= before == null || spared.contains(name);
    }
  }

  /** The columns of the records so far. */
  Shape columns() {
    NavigableSet<String> sorted = new TreeSet<>(filled.keySet());
    List<String> names = new ArrayList<>();
    spared.clear();
    // A nested record that is null in some records needs no column beside those of its fields.
    filled.forEach((name, used) -> (used || !isParent(name, sorted) ? names : spared).add(name));
    outdated = false;
    return Shape.of(names);
  }

  /** Whether a record since the last {@link #columns()} needs another column. */
  boolean isOutdated() {
    return outdated;
  }

  private static boolean isParent(String name, NavigableSet<String> names) {
    String next = names.ceiling(name + ".");
    return next != null && next.startsWith(name + ".");
  }
}
