package crossdock.transform.steps;

import static java.util.Objects.requireNonNull;

import com.google.auto.service.AutoService;
import crossdock.format.Option;
import crossdock.format.Options;
import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.Scratch;
import crossdock.record.Shape;
import crossdock.record.UsageException;
import crossdock.record.Value;
import crossdock.schema.FieldType;
import crossdock.spill.RecordList;
import crossdock.transform.AbsentPaths;
import crossdock.transform.BlockingOperation;
import crossdock.transform.DeclaredFields;
import crossdock.transform.FieldPath;
import crossdock.transform.GroupingPass;
import crossdock.transform.Operation;
import crossdock.transform.ResourceStep;
import crossdock.transform.Step;
import crossdock.transform.StepContext;
import crossdock.transform.StepResources;
import crossdock.transform.expression.BoundedList;
import crossdock.transform.expression.Evaluation;
import crossdock.transform.expression.Formula;
import crossdock.transform.expression.NameScope;
import crossdock.transform.expression.PathUse;
import crossdock.transform.expression.SymbolTable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gives one record for each group of records, with figures worked out over its rows. */
@AutoService(Step.class)
public final class AggregateStep implements ResourceStep {
  private static final Option<List<String>> BY =
      Option.names(
          "by", "The fields that a group's records share. If not given, all are one group.");
  private static final Option<String> FIGURE =
      Option.text("KEY", "A field of any name to give, as an expression over rows.");

  @Override
  public Description description() {
    return new Description(
        "aggregate", "Gives a record of counts and sums for each group.", List.of(BY, FIGURE));
  }

  @Override
  public Operation prepare(Map<String, String> given, StepResources resources) {
    Map<String, String> own = new HashMap<>(given);
    own.keySet().retainAll(List.of(BY.name()));
    List<String> by =
        Options.check("aggregate option", List.of(BY), own).given(BY).orElse(List.of());
    SymbolTable symbols = SymbolTable.ofMap(resources.lookups());
    Map<String, Formula> figures = new LinkedHashMap<>();
    given.forEach(
        (name, text) -> {
          if (by.contains(name)) {
            throw new UsageException("the field " + name + " is in by, and so cannot be computed");
          }
          if (!name.equals(BY.name())) {
            figures.put(name, Formula.compile(text, NameScope.ofGroup(symbols)));
          }
        });
    if (figures.isEmpty()) {
      throw new UsageException("the step aggregate needs a field to give, such as n=COUNT(rows)");
    }
    return new Aggregation(by, figures, symbols, null, null);
  }

  /** The context and the passes are null until the operation is bound to an input. */
  private record Aggregation(
      List<String> by,
      Map<String, Formula> figures,
      SymbolTable symbols,
      @Nullable StepContext context,
      @Nullable Function<Scratch, Evaluation> passes)
      implements BlockingOperation {

    List<PathUse> paths() {
      return figures.values().stream().flatMap(figure -> figure.paths().stream()).toList();
    }

    Shape shape() {
      return Shape.of(Stream.concat(by.stream(), figures.keySet().stream()).toList());
    }

    @Override
    public List<String> reads() {
      Stream<String> read = paths().stream().filter(use -> use.origin() != null).map(PathUse::name);
      return Stream.concat(by.stream(), read).distinct().toList();
    }

    /** What a loop reads is looked for as the loop runs. */
    @Override
    public List<String> mayLack() {
      return Stream.concat(
              paths().stream().filter(use -> !use.direct()).map(PathUse::name),
              AbsentPaths.optional(paths()).stream())
          .filter(name -> !by.contains(name))
          .toList();
    }

    @Override
    public DeclaredFields fields(DeclaredFields before) {
      DeclaredFields after = before.only(by).withTypesMattering(false);
      for (Map.Entry<String, Formula> figure : figures.entrySet()) {
        after = figure.getValue().mayNest() ? after.mayNest() : after;
        after = after.with(figure.getKey(), FieldType.ANY);
      }
      return after;
    }

    @Override
    public Operation forInput(StepContext input) throws IOException {
      return new Aggregation(by, figures, symbols, input, symbols.forInput(input.input()));
    }

    @Override
    public Collecting start(Scratch scratch) {
      return new Aggregating(this, scratch);
    }
  }

  private static final class Aggregating extends GroupingPass {
    private final Aggregation step;
    private final Scratch scratch;
    private final Shape shape;
    private final List<FieldPath> by;
    private final Evaluation at;
    private final RecordList results;
    private boolean anyGroup;

    Aggregating(Aggregation step, Scratch scratch) {
      super(FieldPath.all(step.by()), scratch);
      this.step = step;
      this.scratch = scratch;
      this.shape = step.shape();
      this.by = FieldPath.all(step.by());
      this.at = requireNonNull(step.passes()).apply(scratch);
      this.results = new RecordList(scratch);
    }

    @Override
    public BlockingOperation.Result result(BlockingOperation.LateVerdicts verdicts)
        throws IOException {
      forEachGroup(
          rows -> {
            anyGroup = true;
            try {
              results.add(
                  summary(rows, FieldPath.values(by, rows.first())).at(rows.first().position()));
            } catch (DataException e) {
              verdicts.reject(rows, e);
            }
          });
      if (!anyGroup && by.isEmpty()) {
        results.add(summary(new RecordList(scratch), List.of()));
      }
      AbsentPaths.report(at, step.paths(), "aggregate", requireNonNull(step.context()));
      return BlockingOperation.Result.of(results);
    }

    private DataRecord summary(RecordList rows, List<Value> key) {
      at.on(rows, results.count() + 1);
      List<Value> values = new ArrayList<>(key);
      step.figures()
          .forEach(
              (name, figure) -> {
                try {
                  values.add(BoundedList.nested(figure.value(at)));
                } catch (DataException e) {
                  throw e.field() == null ? e.inField(name) : e;
                }
              });
      return DataRecord.of(shape, values).withOrigins(rows.origins());
    }
  }
}
