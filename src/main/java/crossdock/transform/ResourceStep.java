package crossdock.transform;

import crossdock.format.Option;
import crossdock.format.Options;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * A built-in step that needs more than {@link Step#prepare} is given: files, settings, or options
 * whose names users choose. It checks its own options.
 */
public interface ResourceStep extends Step {
  /** Does all that can be done without data. It may read the routes folder. */
  Operation prepare(Map<String, String> options, StepResources resources);

  @Override
  default Operation prepare(Options options, Lookups lookups) {
    Map<String, String> texts = new LinkedHashMap<>();
    for (Option<?> option : description().options()) {
      options
          .given(Option.text(option.name(), ""))
          .ifPresent(text -> texts.put(option.name(), text));
    }
    return prepare(texts, StepResources.of(lookups));
  }
}
