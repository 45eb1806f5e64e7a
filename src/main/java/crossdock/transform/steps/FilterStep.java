package crossdock.transform.steps;

import static java.util.Objects.requireNonNullElse;

import com.google.auto.service.AutoService;
import crossdock.format.Option;
import crossdock.format.Options;
import crossdock.record.DataRecord;
import crossdock.record.Scratch;
import crossdock.record.UsageException;
import crossdock.transform.DeclaredFields;
import crossdock.transform.Lookups;
import crossdock.transform.Operation;
import crossdock.transform.Pass;
import crossdock.transform.Step;
import crossdock.transform.StepContext;
import java.io.IOException;
import java.util.List;

/** Keeps some records, and counts the others as filtered. */
@AutoService(Step.class)
public final class FilterStep implements Step {
  private static final Option<String> WHERE =
      Option.text("where", "An expression that is true for the records to keep.");
  private static final Option<List<String>> TYPE =
      Option.names("type", "The record types to keep.");

  @Override
  public Description description() {
    return new Description(
        "filter", "Keeps the records of some types, or that meet a test.", List.of(WHERE, TYPE));
  }

  @Override
  public Operation prepare(Options options, Lookups lookups) {
    if (options.given(WHERE).isEmpty() && options.given(TYPE).isEmpty()) {
      throw new UsageException("the step filter needs the option where or type");
    }
    return new Filter(
        new StepFormula("filter", options.given(WHERE).orElse("TRUE"), lookups),
        options.given(TYPE).orElse(List.of()));
  }

  private record Filter(StepFormula where, List<String> types) implements Operation {
    @Override
    public List<String> reads() {
      return where.formula().fields();
    }

    @Override
    public List<String> mayLack() {
      return where.mayLack();
    }

    @Override
    public DeclaredFields fields(DeclaredFields before) {
      return types.size() == 1 ? before.withTypesMattering(false) : before;
    }

    @Override
    public Operation forInput(StepContext context) throws IOException {
      return new Filter(where.forInput(context), types);
    }

    @Override
    public Pass start(Scratch scratch) {
      return where.start(
          scratch, (record, at) -> hasType(record) && where.formula().holds(at) ? record : null);
    }

    private boolean hasType(DataRecord record) {
      return types.isEmpty() || types.contains(requireNonNullElse(record.type(), ""));
    }
  }
}
