package crossdock.transform.map;

import static java.util.Objects.requireNonNull;

import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.Scratch;
import crossdock.spill.RecordList;
import crossdock.transform.BlockingOperation;
import crossdock.transform.DeclaredFields;
import crossdock.transform.FieldPath;
import crossdock.transform.GroupingPass;
import crossdock.transform.Operation;
import crossdock.transform.Pass;
import crossdock.transform.Reshaping;
import crossdock.transform.StepContext;
import crossdock.transform.expression.Evaluation;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A map as an operation. It streams, unless it has a {@code groupBy} or a {@code document}. */
sealed class MapOperation implements Reshaping {
  final CompiledMap map;
  private final @Nullable Binding binding;

  private record Binding(StepContext context, Function<Scratch, Evaluation> passes) {}

  private MapOperation(CompiledMap map, @Nullable Binding binding) {
    this.map = map;
    this.binding = binding;
  }

  static MapOperation of(CompiledMap map) {
    return of(map, null);
  }

  private static MapOperation of(CompiledMap map, @Nullable Binding binding) {
    return map.groupBy() == null && map.document() == null
        ? new MapOperation(map, binding)
        : new Blocking(map, binding);
  }

  @Override
  public Output output() {
    return map.output();
  }

  /** Writers rely on the fields of an input. A route's check needs only those that can be. */
  @Override
  public DeclaredFields fields(DeclaredFields before) {
    map.checkInput(before);
    return map.outputFor(before, binding != null);
  }

  @Override
  public Operation forInput(StepContext context) throws IOException {
    return of(map, new Binding(context, map.symbols().forInput(context.input())));
  }

  final MapRun run(Scratch scratch) {
    Binding bound = requireNonNull(binding);
    return new MapRun(map, bound.passes().apply(scratch), bound.context());
  }

  @Override
  public Pass start(Scratch scratch) {
    MapRun run = run(scratch);
    return new Pass() {
      @Override
      public boolean accept(DataRecord record, Consumer<DataRecord> out) {
        return run.map(record, out);
      }

      @Override
      public void finish(Consumer<DataRecord> out) {
        run.reportAbsentPaths();
      }
    };
  }

  private static final class Blocking extends MapOperation implements BlockingOperation {
    Blocking(CompiledMap map, @Nullable Binding binding) {
      super(map, binding);
    }

    @Override
    public Collecting start(Scratch scratch) {
      List<String> groupBy = map.groupBy();
      return groupBy == null
          ? new OfRecords(run(scratch), scratch)
          : new OfGroups(FieldPath.all(groupBy), run(scratch), scratch);
    }
  }

  private static final class OfRecords implements BlockingOperation.Collecting {
    private final MapRun run;
    private final RecordList mapped;

    OfRecords(MapRun run, Scratch scratch) {
      this.run = run;
      this.mapped = new RecordList(scratch);
    }

    @Override
    public boolean accept(DataRecord record, Consumer<DataRecord> out) throws IOException {
      List<DataRecord> made = new ArrayList<>(1);
      boolean kept = run.map(record, made::add);
      for (DataRecord each : made) {
        mapped.add(each);
      }
      return kept;
    }

    @Override
    public BlockingOperation.Result result(BlockingOperation.LateVerdicts verdicts) {
      return run.result(mapped);
    }
  }

  private static final class OfGroups extends GroupingPass {
    private final MapRun run;
    private final Scratch scratch;
    private final List<FieldPath> unseen;

    OfGroups(List<FieldPath> by, MapRun run, Scratch scratch) {
      super(by, scratch);
      this.run = run;
      this.scratch = scratch;
      this.unseen = new ArrayList<>(by);
    }

    @Override
    public boolean accept(DataRecord record, Consumer<DataRecord> out) throws IOException {
      unseen.removeIf(path -> path.find(record) != null);
      return super.accept(record, out);
    }

    @Override
    public BlockingOperation.Result result(BlockingOperation.LateVerdicts verdicts)
        throws IOException {
      RecordList mapped = new RecordList(scratch);
      forEachGroup(
          rows -> {
            unseen.forEach(run::reportAbsent);
            try {
              if (!run.map(rows, mapped)) {
                verdicts.filter(rows.count());
              }
            } catch (DataException e) {
              verdicts.reject(rows, e);
            }
          });
      return run.result(mapped);
    }
  }
}
