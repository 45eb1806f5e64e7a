package crossdock.transform;

import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.Messages;
import crossdock.record.Scratch;
import crossdock.record.Shape;
import crossdock.record.UsageException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A step ready for any number of inputs, held to what it declared that it needs. */
public final class PreparedStep {
  private final Step.Description description;
  private final Operation operation;

  public PreparedStep(Step.Description description, Operation operation) {
    this.description = description;
    this.operation = operation;
  }

  public String name() {
    return description.name();
  }

  public Optional<Splitting> splitting() {
    return operation instanceof Splitting parts ? Optional.of(parts) : Optional.empty();
  }

  /** Whether it is a {@link BlockingOperation}. */
  public boolean blocks() {
    return operation instanceof BlockingOperation;
  }

  /** Whether it gives one whole document, which can only be written. */
  public boolean makesDocument() {
    return mapOutput().equals(Optional.of(Reshaping.Output.DOCUMENT));
  }

  /** What it gives, if it is a map. */
  public Optional<Reshaping.Output> mapOutput() {
    return operation instanceof Reshaping map ? Optional.of(map.output()) : Optional.empty();
  }

  /** See {@link Operation#nestsRecords()}. */
  public boolean nestsRecords() {
    return operation.nestsRecords();
  }

  /** Throws a {@link UsageException} unless the steps that must come first are among these. */
  public void checkOrder(Collection<String> earlierSteps) {
    List<String> missing = new ArrayList<>(description.after());
    missing.removeAll(earlierSteps);
    if (!missing.isEmpty()) {
      throw new UsageException(
          "the step " + name() + " must come after " + String.join(" and ", missing));
    }
  }

  /**
   * Follows the fields through this step, without data.
   *
   * @throws UsageException that names every field that the step needs and that cannot be there
   */
  public DeclaredFields follow(DeclaredFields before) {
    Optional<Shape> names = before.names();
    if (names.isPresent()) {
      List<String> missing = new ArrayList<>(operation.needs());
      missing.removeAll(names.get().names());
      Stream.concat(operation.reads().stream(), operation.edits().stream())
          .filter(path -> !before.mayHave(path))
          .forEach(missing::add);
      if (!missing.isEmpty()) {
        throw new UsageException(
            lacking(missing, "the records lack", names.get().names())
                + " (they have: "
                + String.join(", ", names.get().names())
                + ")");
      }
    }
    return operation.fields(before);
  }

  private String lacking(List<String> missing, String who, Collection<String> known) {
    return "the step %s needs the %s %s, which %s%s"
        .formatted(
            name(),
            missing.size() == 1 ? "field" : "fields",
            missing.stream().map(Messages::quote).collect(Collectors.joining(", ")),
            who,
            Messages.suggestion(missing.get(0), known));
  }

  /** See {@link Operation#forInput()}. */
  public PreparedStep forInput(StepContext context) throws IOException {
    return new PreparedStep(description, operation.forInput(context));
  }

  /** Starts a pass over records with these fields. It is a collecting one if the step blocks. */
  public Pass start(DeclaredFields before, Scratch scratch) throws IOException {
    Pass pass = operation.start(scratch);
    return before.names().isPresent() ? pass : new Watched(pass);
  }

  /**
   * A pass over records whose fields are not declared. Any may lack a field, but one that none of
   * them has is a slip, and would otherwise give a column of nulls.
   */
  private final class Watched implements BlockingOperation.Collecting {
    private final Pass pass;
    private final List<String> unseenNames = new ArrayList<>(operation.needs());
    private final List<FieldPath> unseenPaths = new ArrayList<>(FieldPath.all(operation.reads()));
    private final List<FieldPath> unseenEdits = new ArrayList<>(FieldPath.all(operation.edits()));
    private @Nullable Shape first;

    Watched(Pass pass) {
      this.pass = pass;
      unseenPaths.removeAll(FieldPath.all(operation.mayLack()));
    }

    @Override
    public boolean accept(DataRecord record, Consumer<DataRecord> out) throws IOException {
      first = first == null ? record.shape() : first;
      unseenNames.removeIf(name -> record.shape().indexOf(name) >= 0);
      unseenPaths.removeIf(path -> path.find(record) != null);
      unseenEdits.removeIf(path -> path.gather(record) != null);
      return pass.accept(record, out);
    }

    @Override
    public void finish(Consumer<DataRecord> out) throws IOException {
      List<String> missing = new ArrayList<>(unseenNames);
      unseenPaths.forEach(path -> missing.add(path.name()));
      unseenEdits.forEach(path -> missing.add(path.name()));
      if (first != null && !missing.isEmpty()) {
        boolean nested = unseenNames.stream().anyMatch(name -> name.contains("."));
        throw new DataException(lacking(missing, "no record has", first.names()))
            .advise(
                nested
                    ? "flatten the records first to reach a nested field"
                    : "read with a schema if a field may be absent");
      }
      pass.finish(out);
    }

    @Override
    public BlockingOperation.Result result(BlockingOperation.LateVerdicts verdicts)
        throws IOException {
      return ((BlockingOperation.Collecting) pass).result(verdicts);
    }

    @Override
    public void close() throws IOException {
      pass.close();
    }
  }
}
