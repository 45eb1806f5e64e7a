package crossdock.transform;

import crossdock.record.Internal;
import crossdock.record.Scratch;
import crossdock.record.UsageException;
import java.io.IOException;
import java.util.List;

/** A step with its options settled. Any number of threads may share it. */
public interface Operation {
  /** The fields that records must have at their top level. */
  default List<String> needs() {
    return List.of();
  }

  /** The fields whose values it reads. These may be dotted paths into nested records. */
  default List<String> reads() {
    return List.of();
  }

  /** The fields that it changes where they stand: paths into nested records, and lists of them. */
  @Internal
  default List<String> edits() {
    return List.of();
  }

  /** Those of its {@link #reads} that no record need have, where nothing declares the fields. */
  @Internal
  default List<String> mayLack() {
    return List.of();
  }

  /**
   * What is known of the fields after this step, which writers rely on.
   *
   * @throws UsageException if the step cannot work on such fields
   */
  DeclaredFields fields(DeclaredFields before);

  /** Whether it puts records inside others, where a type can be kept only as a field. */
  default boolean nestsRecords() {
    return false;
  }

  /** Fixes whatever may change with time, so that every pass over one input gives the same. */
  default Operation forInput() throws IOException {
    return this;
  }

  /** As {@link #forInput()}, for a step that needs to know of the input. */
  @Internal
  default Operation forInput(StepContext context) throws IOException {
    return forInput();
  }

  /** Starts a pass over an input. */
  Pass start(Scratch scratch) throws IOException;
}
