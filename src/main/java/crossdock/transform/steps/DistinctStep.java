package crossdock.transform.steps;

import com.google.auto.service.AutoService;
import crossdock.format.Option;
import crossdock.format.Options;
import crossdock.record.DataRecord;
import crossdock.record.NullValue;
import crossdock.record.Scratch;
import crossdock.record.Value;
import crossdock.schema.Keys;
import crossdock.spill.KeyIndex;
import crossdock.transform.DeclaredFields;
import crossdock.transform.FieldPath;
import crossdock.transform.Lookups;
import crossdock.transform.Operation;
import crossdock.transform.Pass;
import crossdock.transform.Step;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;

/** Drops the records that repeat an earlier one of the same input. */
@AutoService(Step.class)
public final class DistinctStep implements Step {
  private static final Option<List<String>> BY =
      Option.names("by", "The fields to compare. If not given, the whole record.");

  @Override
  public Description description() {
    return new Description(
        "distinct", "Drops duplicates within an input, and keeps the first.", List.of(BY));
  }

  @Override
  public Operation prepare(Options options, Lookups lookups) {
    return new Distinct(options.given(BY).orElse(List.of()));
  }

  private record Distinct(List<String> reads) implements Operation {
    @Override
    public DeclaredFields fields(DeclaredFields before) {
      return before;
    }

    @Override
    public Pass start(Scratch scratch) {
      List<FieldPath> by = FieldPath.all(reads);
      FieldPath type = new FieldPath(DataRecord.TYPE_FIELD);
      KeyIndex seen = new KeyIndex(scratch);
      return new Pass() {
        @Override
        public boolean accept(DataRecord record, Consumer<DataRecord> out) throws IOException {
          List<Value> key =
              by.isEmpty() ? List.of(type.valueIn(record), record) : FieldPath.values(by, record);
          // Records without a key are not known to be the same, so none of them is lost.
          boolean keyless = key.stream().allMatch(value -> value == NullValue.NULL);
          boolean first = keyless || seen.add(Keys.of(key), 0) == KeyIndex.ABSENT;
          if (first) {
            out.accept(record);
          }
          return first;
        }

        @Override
        public void close() throws IOException {
          seen.close();
        }
      };
    }
  }
}
