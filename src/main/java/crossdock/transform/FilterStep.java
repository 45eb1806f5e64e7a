package crossdock.transform;

import static java.util.Objects.requireNonNullElse;

import com.google.auto.service.AutoService;
import crossdock.format.Option;
import crossdock.format.Options;
import crossdock.record.Scratch;
import crossdock.record.UsageException;
import crossdock.transform.expression.Formula;
import java.util.List;
import org.jspecify.annotations.Nullable;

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
        options.given(WHERE).map(Formula::compile).orElse(null),
        options.given(TYPE).orElse(List.of()));
  }

  private record Filter(@Nullable Formula where, List<String> types) implements Operation {
    @Override
    public List<String> reads() {
      return where == null ? List.of() : where.fields();
    }

    @Override
    public DeclaredFields fields(DeclaredFields before) {
      return types.size() == 1 ? before.withTypesMattering(false) : before;
    }

    @Override
    public Pass start(Scratch scratch) {
      return Pass.keeping(
          record ->
              (types.isEmpty() || types.contains(requireNonNullElse(record.type(), "")))
                  && (where == null || where.holds(record)));
    }
  }
}
