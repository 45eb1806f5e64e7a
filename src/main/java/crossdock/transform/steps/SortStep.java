package crossdock.transform.steps;

import com.google.auto.service.AutoService;
import crossdock.format.Option;
import crossdock.format.Options;
import crossdock.record.DataRecord;
import crossdock.record.Outline;
import crossdock.record.Scratch;
import crossdock.spill.RecordSorter;
import crossdock.spill.SortKey;
import crossdock.transform.BlockingOperation;
import crossdock.transform.DeclaredFields;
import crossdock.transform.FieldPath;
import crossdock.transform.Lookups;
import crossdock.transform.Operation;
import crossdock.transform.Step;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;

/** Puts records in order. */
@AutoService(Step.class)
public final class SortStep implements Step {
  private static final Option<List<String>> BY =
      Option.names("by", "The fields to sort by. A minus before one means descending.").required();

  @Override
  public Description description() {
    return new Description("sort", "Sorts the records. Ties keep their order.", List.of(BY));
  }

  @Override
  public Operation prepare(Options options, Lookups lookups) {
    List<String> by = options.get(BY);
    return new Sort(
        by.stream().map(name -> name.replaceFirst("^-\\s*", "")).toList(),
        by.stream().map(name -> name.startsWith("-")).toList());
  }

  private record Sort(List<String> reads, List<Boolean> descending) implements BlockingOperation {
    @Override
    public DeclaredFields fields(DeclaredFields before) {
      return before;
    }

    @Override
    public Collecting start(Scratch scratch) {
      List<FieldPath> by = FieldPath.all(reads);
      RecordSorter sorter = new RecordSorter(scratch);
      SortKey key = new SortKey();
      return new Collecting() {
        @Override
        public boolean accept(DataRecord record, Consumer<DataRecord> out) throws IOException {
          for (int i = 0; i < by.size(); i++) {
            key.add(by.get(i).valueIn(record), descending.get(i));
          }
          sorter.add(key.take(), record);
          return true;
        }

        @Override
        public Result result(LateVerdicts verdicts) throws IOException {
          return new Result(sorter.sorted(Outline.UNDECLARED)::open, sorter.count(), null);
        }
      };
    }
  }
}
