package crossdock.transform;

import crossdock.record.DataException;
import crossdock.record.Messages;
import crossdock.transform.expression.Evaluation;
import crossdock.transform.expression.PathUse;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tells of the paths that expressions read in a whole pass, and that no record had. */
public final class AbsentPaths {
  private AbsentPaths() {}

  /**
   * Gives a notice for each. In a step, one that a loop reads is an error instead, unless fields
   * are declared or the expression provides for its absence.
   *
   * @param step the step's name, or null for a map
   */
  public static void report(
      Evaluation pass, List<PathUse> uses, @Nullable String step, StepContext context) {
    List<String> noticed = new ArrayList<>();
    for (String path : pass.neverFound()) {
      List<PathUse> its = uses.stream().filter(use -> use.name().equals(path)).toList();
      if (step == null || its.stream().anyMatch(PathUse::optional)) {
        noticed.add(Messages.quote(path));
      } else if (context.fields().names().isEmpty() && its.stream().noneMatch(PathUse::direct)) {
        throw new DataException(
                "the step %s needs the field %s, which no record has"
                    .formatted(step, Messages.quote(path)))
            .advise("put it inside COALESCE if it may be absent");
      }
    }
    if (!noticed.isEmpty()) {
      context.findings().remark("no record has " + String.join(", ", noticed));
    }
  }

  /** The fields that are read from the top of a record, and whose absence is provided for. */
  public static List<String> optional(List<PathUse> uses) {
    return uses.stream().filter(use -> use.direct() && use.optional()).map(PathUse::name).toList();
  }
}
