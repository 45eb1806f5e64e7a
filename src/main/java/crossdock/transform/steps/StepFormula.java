package crossdock.transform.steps;

import static java.util.Objects.requireNonNull;

import crossdock.record.DataRecord;
import crossdock.record.Scratch;
import crossdock.transform.AbsentPaths;
import crossdock.transform.Lookups;
import crossdock.transform.Pass;
import crossdock.transform.StepContext;
import crossdock.transform.expression.Evaluation;
import crossdock.transform.expression.Formula;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The expression of a step that works on one record at a time, with what it sees of an input. */
final class StepFormula {
  private final String step;
  private final Formula formula;
  private final @Nullable Binding binding;

  private record Binding(StepContext context, Function<Scratch, Evaluation> passes) {}

  /** What the step makes of a record. */
  @FunctionalInterface
  interface Change {
    /** Returns null to filter the record. */
    @Nullable DataRecord apply(DataRecord record, Evaluation at);
  }

  StepFormula(String step, String text, Lookups lookups) {
    this(step, Formula.compile(text, lookups), null);
  }

  private StepFormula(String step, Formula formula, @Nullable Binding binding) {
    this.step = step;
    this.formula = formula;
    this.binding = binding;
  }

  Formula formula() {
    return formula;
  }

  List<String> mayLack() {
    return AbsentPaths.optional(formula.paths());
  }

  StepFormula forInput(StepContext context) throws IOException {
    return new StepFormula(
        step, formula, new Binding(context, formula.symbols().forInput(context.input())));
  }

  /** Starts a pass, once it is bound to an input. */
  Pass start(Scratch scratch, Change change) {
    Binding bound = requireNonNull(binding);
    Evaluation at = bound.passes().apply(scratch);
    return new Pass() {
      private long passed;

      @Override
      public boolean accept(DataRecord record, Consumer<DataRecord> out) {
        DataRecord changed = change.apply(record, at.on(record, passed + 1));
        if (changed != null) {
          passed++;
          out.accept(changed);
        }
        return changed != null;
      }

      @Override
      public void finish(Consumer<DataRecord> out) {
        AbsentPaths.report(at, formula.paths(), step, bound.context());
      }
    };
  }
}
