package crossdock.transform.steps;

import static java.util.Objects.requireNonNull;

import com.google.auto.service.AutoService;
import crossdock.format.Option;
import crossdock.format.Options;
import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.Scratch;
import crossdock.record.UsageException;
import crossdock.record.Value;
import crossdock.schema.FieldType;
import crossdock.schema.Keys;
import crossdock.transform.Assignment;
import crossdock.transform.DeclaredFields;
import crossdock.transform.FieldPath;
import crossdock.transform.LookupRows;
import crossdock.transform.LookupTable;
import crossdock.transform.Lookups;
import crossdock.transform.Operation;
import crossdock.transform.Pass;
import crossdock.transform.Step;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Adds the fields of a lookup table's matching row. */
@AutoService(Step.class)
public final class LookupStep implements Step {
  private static final Option<String> TABLE =
      Option.text("table", "The name of the lookup table.").required();
  private static final Option<List<String>> BY =
      Option.names("by", "The record's fields to look for.").required();
  private static final Option<List<String>> KEY =
      Option.names("key", "The table's fields to look in. If not given, the same as by.");
  private static final Option<List<String>> TAKE =
      Option.names("take", "The table's fields to copy; theirs:ours renames one.");
  private static final Option<Miss> MISS =
      Option.choice("miss", Miss.class, "What becomes of a record that no row matches.")
          .orElse("reject");

  private enum Miss {
    REJECT,
    KEEP,
    DROP
  }

  @Override
  public Description description() {
    return new Description(
        "lookup",
        "Copies fields from the matching row of a lookup table.",
        List.of(TABLE, BY, KEY, TAKE, MISS));
  }

  @Override
  public Operation prepare(Options options, Lookups lookups) {
    List<String> key = options.given(KEY).orElse(options.get(BY));
    if (key.size() != options.get(BY).size()) {
      throw new UsageException("the options by and key must name the same number of fields");
    }
    Map<String, String> take = RenameStep.pairs(options.given(TAKE).orElse(List.of()));
    return new Lookup(
        lookups.table(options.get(TABLE)), null, options.get(BY), key, take, options.get(MISS));
  }

  /** The rows are null until the operation is bound to an input. */
  private record Lookup(
      LookupTable table,
      @Nullable LookupRows rows,
      List<String> reads,
      List<String> key,
      Map<String, String> take,
      Miss miss)
      implements Operation {
    @Override
    public DeclaredFields fields(DeclaredFields before) {
      DeclaredFields after = before;
      for (String name : take.values()) {
        after = after.with(name, FieldType.ANY);
      }
      return take.isEmpty() || (rows != null && rows.isFlat()) ? after : after.mayNest();
    }

    @Override
    public Operation forInput() throws IOException {
      LookupRows now = table.rows();
      now.checkHas(key);
      now.checkHas(take.keySet());
      return new Lookup(table, now, reads, key, take, miss);
    }

    @Override
    public Pass start(Scratch scratch) {
      Map<String, List<DataRecord>> index = requireNonNull(rows).index(key);
      List<FieldPath> by = FieldPath.all(reads);
      List<FieldPath> theirs = FieldPath.all(List.copyOf(take.keySet()));
      List<FieldPath> ours = FieldPath.all(List.copyOf(take.values()));
      Assignment assignment = new Assignment(List.copyOf(take.values()));
      return (record, out) -> {
        List<Value> sought = FieldPath.values(by, record);
        List<DataRecord> found = index.get(FieldPath.key(by, record));
        if (found == null && miss == Miss.DROP) {
          return false;
        }
        if (found == null && miss == Miss.REJECT) {
          throw fault(sought, "is not in").advise("miss=keep or miss=drop allows this");
        }
        List<Value> values =
            found == null ? FieldPath.values(ours, record) : agreed(found, theirs, sought);
        out.accept(assignment.apply(record, values));
        return true;
      };
    }

    private List<Value> agreed(List<DataRecord> found, List<FieldPath> theirs, List<Value> sought) {
      List<Value> values = FieldPath.values(theirs, found.get(0));
      for (int i = 1; i < found.size() && !theirs.isEmpty(); i++) {
        if (!FieldPath.values(theirs, found.get(i)).equals(values)) {
          throw fault(sought, "matches rows that differ in");
        }
      }
      return values;
    }

    private DataException fault(List<Value> sought, String complaint) {
      return new DataException(
              Keys.describe(sought) + " " + complaint + " the lookup table " + table.name())
          .inField(String.join(", ", reads));
    }
  }
}
