package crossdock.transform.steps;

import com.google.auto.service.AutoService;
import crossdock.format.Option;
import crossdock.format.Options;
import crossdock.record.DataRecord;
import crossdock.record.Scratch;
import crossdock.record.Shape;
import crossdock.record.UsageException;
import crossdock.schema.FieldType;
import crossdock.transform.DeclaredFields;
import crossdock.transform.Lookups;
import crossdock.transform.Operation;
import crossdock.transform.Pass;
import crossdock.transform.Step;
import java.util.List;
import java.util.function.Consumer;

/** Packs records into records of so many each. */
@AutoService(Step.class)
public final class BatchStep implements Step {
  private static final Option<Integer> SIZE =
      Option.count("size", "The records in a batch. The last may have fewer.").required();
  private static final Option<String> INTO =
      Option.text("into", "The field for the list of records.").orElse("items");

  @Override
  public Description description() {
    return new Description(
        "batch", "Packs so many records into one with a list.", List.of(SIZE, INTO));
  }

  @Override
  public Operation prepare(Options options, Lookups lookups) {
    if (options.get(SIZE) == 0) {
      throw new UsageException("the option size must be at least 1");
    }
    return new Batch(options.get(SIZE), options.get(INTO));
  }

  private record Batch(int size, String into) implements Operation {
    @Override
    public DeclaredFields fields(DeclaredFields before) {
      return before.only(List.of()).with(into, FieldType.ARRAY).withTypesMattering(false);
    }

    @Override
    public boolean nestsRecords() {
      return true;
    }

    @Override
    public Pass start(Scratch scratch) {
      Shape shape = Shape.of(into);
      Nest nest = new Nest();
      return new Pass() {
        @Override
        public boolean accept(DataRecord record, Consumer<DataRecord> out) {
          nest.add(record);
          if (nest.size() == size) {
            finish(out);
          }
          return true;
        }

        @Override
        public void finish(Consumer<DataRecord> out) {
          nest.flush(shape, List.of(), out);
        }
      };
    }
  }
}
