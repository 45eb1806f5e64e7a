package crossdock.camel.records;

import crossdock.format.Option;
import crossdock.format.Options;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The options that a route gave an operation, checked against those that it declares. */
final class Given {
  /** The end of the name of a family of options, such as {@code in.KEY}. */
  private static final String ANY_KEY = "KEY";

  private final Map<String, String> all;
  private final Options single;

  Given(String operation, List<Option<?>> declared, Map<String, String> all) {
    this.all = all;
    Map<String, String> rest = new HashMap<>(all);
    for (Option<?> option : declared) {
      if (option.name().endsWith(ANY_KEY)) {
        rest.keySet().removeIf(name -> name.startsWith(prefix(option)));
      }
    }
    single = Options.check(RecordsUri.SCHEME + operation + " option", declared, rest);
  }

  /** Declares all the options whose names start with a prefix. */
  static Option<String> family(String prefix, String help) {
    return Option.text(prefix + ANY_KEY, help);
  }

  private static String prefix(Option<?> family) {
    return family.name().substring(0, family.name().length() - ANY_KEY.length());
  }

  /** The value of an option that is required or has a default. */
  <T> T get(Option<T> option) {
    return single.get(option);
  }

  <T> @Nullable T find(Option<T> option) {
    return single.given(option).orElse(null);
  }

  /** The options of a family, by the rest of their names. */
  Map<String, String> members(Option<String> family) {
    Map<String, String> members = new HashMap<>();
    all.forEach(
        (name, value) -> {
          if (name.startsWith(prefix(family))) {
            members.put(name.substring(prefix(family).length()), value);
          }
        });
    return members;
  }

  /** Those of some options that are given, as they were typed. */
  Map<String, String> texts(List<? extends Option<?>> options) {
    Map<String, String> texts = new HashMap<>(all);
    texts.keySet().retainAll(options.stream().map(Option::name).toList());
    return texts;
  }
}
