package crossdock.transform.steps;

import static java.util.Objects.requireNonNull;

import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.Messages;
import crossdock.record.NullValue;
import crossdock.record.RecordSource;
import crossdock.record.Scratch;
import crossdock.record.ShapeCache;
import crossdock.record.UsageException;
import crossdock.spill.RecordGroups;
import crossdock.spill.RecordIndex;
import crossdock.spill.RecordList;
import crossdock.transform.Assignment;
import crossdock.transform.BlockingOperation;
import crossdock.transform.FieldPath;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The pass of a join: it indexes the file, and then looks each record up, so their order stays. */
final class JoinPass implements BlockingOperation.Collecting {
  private final Terms terms;
  private final RecordIndex index;
  private final RecordList results;
  private final List<FieldPath> by;
  private final List<FieldPath> taken;
  private final List<String> added;
  private final Assignment assignment;

  /**
   * What a route asks of a join.
   *
   * @param take the file's fields with their new names; null for all but the key, until those are
   *     known
   */
  record Terms(
      String file,
      List<String> by,
      List<String> key,
      JoinStep.JoinKind kind,
      @Nullable Map<String, String> take) {

    /** With the fields to take settled, for a file that has these. */
    Terms taking(Collection<String> theirs) {
      Map<String, String> all = new LinkedHashMap<>();
      theirs.stream().filter(name -> !key.contains(name)).forEach(name -> all.put(name, name));
      return take != null ? this : new Terms(file, by, key, kind, all);
    }

    String clash(String name) {
      return "the records and %s both have the field %s (say which to copy, as in take=%s:other_name)"
          .formatted(file, Messages.quote(name), name);
    }
  }

  private JoinPass(Terms terms, RecordIndex index, Scratch scratch) {
    Map<String, String> take = requireNonNull(terms.take());
    this.terms = terms;
    this.index = index;
    this.results = new RecordList(scratch);
    this.by = FieldPath.all(terms.by());
    this.taken = FieldPath.all(List.copyOf(take.keySet()));
    this.added = List.copyOf(take.values());
    this.assignment = new Assignment(added);
  }

  static JoinPass start(Terms terms, RecordSource theirs, Scratch scratch) throws IOException {
    List<FieldPath> key = FieldPath.all(terms.key());
    List<FieldPath> unseen = new ArrayList<>(key);
    Optional.ofNullable(terms.take())
        .ifPresent(take -> unseen.addAll(FieldPath.all(List.copyOf(take.keySet()))));
    Set<String> names = new LinkedHashSet<>();
    ShapeCache<Boolean> shapes = new ShapeCache<>(shape -> names.addAll(shape.names()));
    RecordIndex index = new RecordIndex(scratch);
    try (RecordGroups groups = new RecordGroups(scratch)) {
      long count =
          theirs.forEach(
              row -> {
                shapes.get(row.shape());
                unseen.removeIf(path -> path.find(row) != null);
                if (!FieldPath.values(key, row).contains(NullValue.NULL)) {
                  groups.add(FieldPath.key(key, row), row);
                }
              });
      if (count > 0 && !unseen.isEmpty()) {
        throw UsageException.unknown("field of " + terms.file(), unseen.get(0).name(), names);
      }
      groups.forEach(rows -> index.put(FieldPath.key(key, rows.first()), rows));
    } catch (IOException | RuntimeException e) {
      index.close();
      throw e;
    }
    return new JoinPass(terms.taking(names), index, scratch);
  }

  @Override
  public boolean accept(DataRecord record, Consumer<DataRecord> out) throws IOException {
    for (String name : added) {
      if (record.shape().indexOf(name) >= 0) {
        throw new DataException(terms.clash(name)).ofWholeInput();
      }
    }
    // No key in the index holds a null, so one that does matches nothing.
    String key = FieldPath.key(by, record);
    boolean matched =
        terms.kind() == JoinStep.JoinKind.ANTI
            ? index.has(key)
            : index.find(
                key, row -> results.add(assignment.apply(record, FieldPath.values(taken, row))));
    if (matched || terms.kind() == JoinStep.JoinKind.INNER) {
      return matched && terms.kind() != JoinStep.JoinKind.ANTI;
    }
    results.add(assignment.apply(record, Collections.nCopies(added.size(), NullValue.NULL)));
    return true;
  }

  @Override
  public BlockingOperation.Result result(BlockingOperation.LateVerdicts verdicts) {
    return BlockingOperation.Result.of(results);
  }

  @Override
  public void close() throws IOException {
    index.close();
  }
}
