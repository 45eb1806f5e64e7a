package crossdock.format;

import crossdock.record.Internal;
import crossdock.record.UsageException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The options that a user gave, checked against those that are declared. */
public final class Options {
  private final Map<String, String> given;

  private Options(Map<String, String> given) {
    this.given = Map.copyOf(given);
  }

  /**
   * Checks every name and value.
   *
   * @param what the options' name in an error: {@code csv read option}
   * @throws UsageException for an unknown name or a bad value, or if a required option is missing
   */
  public static Options check(String what, List<Option<?>> declared, Map<String, String> given) {
    List<String> names = declared.stream().map(Option::name).toList();
    given.forEach(
        (name, text) -> {
          if (!names.contains(name)) {
            throw UsageException.unknown(what, name, names);
          }
          try {
            declared.get(names.indexOf(name)).parse(text);
          } catch (UsageException e) {
            throw e.about(name);
          }
        });
    for (Option<?> option : declared) {
      if (option.isRequired() && !given.containsKey(option.name())) {
        throw new UsageException("the " + what + " " + option.name() + " must be given");
      }
    }
    return new Options(given);
  }

  /** These options, with a value for one that the user did not give. */
  @Internal
  public Options withUsual(String name, String text) {
    Map<String, String> all = new HashMap<>(given);
    all.putIfAbsent(name, text);
    return new Options(all);
  }

  /** These options, as if the user had given this value. */
  @Internal
  public Options with(Option<?> option, String text) {
    Map<String, String> all = new HashMap<>(given);
    all.put(option.name(), text);
    return new Options(all);
  }

  /** The user's value, if there is one. It always wins over a guess. */
  public <T> Optional<T> given(Option<T> option) {
    return Optional.ofNullable(given.get(option.name())).map(option::parse);
  }

  /** The user's value or else the default, for an option that has a default or is required. */
  public <T> T get(Option<T> option) {
    return given(option).orElseGet(() -> option.parse(option.defaultText().orElseThrow()));
  }
}
