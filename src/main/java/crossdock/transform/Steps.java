package crossdock.transform;

import crossdock.format.Options;
import crossdock.format.ReservedNames;
import crossdock.record.UsageException;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.TreeMap;

/** The steps that are installed, by name. */
public final class Steps {
  private final Map<String, Step> byName = new TreeMap<>();

  public Steps(Iterable<? extends Step> steps) {
    for (Step step : steps) {
      String name = step.description().name();
      byName.merge(
          name, step, (first, second) -> ReservedNames.choose("step", name, first, second));
    }
  }

  /** The steps registered as services. */
  public static Steps installed() {
    return new Steps(ServiceLoader.load(Step.class, Steps.class.getClassLoader()));
  }

  /** In order of name. */
  public List<Step.Description> all() {
    return byName.values().stream().map(Step::description).toList();
  }

  public List<String> names() {
    return List.copyOf(byName.keySet());
  }

  /**
   * Checks a step's options and compiles its expressions, without touching data.
   *
   * @throws UsageException for an unknown step, option or lookup table, or a bad expression
   */
  public PreparedStep prepare(String name, Map<String, String> options, Lookups lookups) {
    return prepare(name, options, StepResources.of(lookups));
  }

  /** As {@link #prepare(String, Map, Lookups)}, for a step that may name files and settings. */
  public PreparedStep prepare(String name, Map<String, String> options, StepResources resources) {
    Step step = byName.get(name);
    if (step == null) {
      throw UsageException.unknown("step", name, names());
    }
    Step.Description description = step.description();
    if (step instanceof ResourceStep own) {
      return new PreparedStep(description, own.prepare(options, resources));
    }
    Options checked = Options.check(name + " option", description.options(), options);
    return new PreparedStep(description, step.prepare(checked, resources.lookups()));
  }
}
