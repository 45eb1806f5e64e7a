package crossdock.format;

import crossdock.record.Messages;
import crossdock.record.UsageException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One option of a format or step, declared once. Checking, help and the reference all come from
 * here.
 */
public final class Option<T> {
  private final String name;
  private final String type;
  private final @Nullable String defaultText;
  private final String help;
  private final Function<String, T> parser;
  private final boolean required;
  private final boolean namesFile;

  private Option(
      String name,
      String type,
      @Nullable String defaultText,
      String help,
      Function<String, T> parser,
      boolean required,
      boolean namesFile) {
    this.name = name;
    this.type = type;
    this.defaultText = defaultText;
    this.help = help;
    this.parser = parser;
    this.required = required;
    this.namesFile = namesFile;
  }

  /**
   * An option with no default.
   *
   * @param type what a value looks like, for users: {@code a character, or none}
   * @param parser throws an {@link IllegalArgumentException} for any other value
   */
  public static <T> Option<T> of(
      String name, String type, Function<String, T> parser, String help) {
    return new Option<>(name, type, null, help, parser, false, false);
  }

  public static Option<String> text(String name, String help) {
    return of(name, "text", Function.identity(), help);
  }

  /** An option that names a file on this machine; see {@link #namesFile()}. */
  public static Option<Path> file(String name, String help) {
    return new Option<>(name, "a file", null, help, Path::of, false, true);
  }

  public static Option<Boolean> flag(String name, String help) {
    return oneOf(name, List.of(true, false), String::valueOf, help);
  }

  /** An option for a whole number that is not negative. */
  public static Option<Integer> count(String name, String help) {
    return of(name, "a whole number", Option::parseCount, help);
  }

  /** An option for names between commas. A comma within a name has a backslash before it. */
  public static Option<List<String>> names(String name, String help) {
    return of(name, "names between commas, each once", Option::parseNames, help);
  }

  private static List<String> parseNames(String text) {
    List<String> names =
        Stream.of(text.split("(?<!\\\\),", -1))
            .map(each -> each.replace("\\,", ",").strip())
            .toList();
    if (names.contains("") || Set.copyOf(names).size() < names.size()) {
      throw new IllegalArgumentException(text);
    }
    return names;
  }

  /** An option whose values are an enum's constants, as {@link #spell} gives them. */
  public static <E extends Enum<E>> Option<E> choice(String name, Class<E> choices, String help) {
    return oneOf(name, List.of(choices.getEnumConstants()), Option::spell, help);
  }

  /** A constant as users type it: in lower case, with hyphens. */
  public static String spell(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  private static <T> Option<T> oneOf(
      String name, List<T> values, Function<T, String> spelling, String help) {
    List<String> words = values.stream().map(spelling).toList();
    Function<String, T> parser =
        text -> {
          int index = words.indexOf(text.toLowerCase(Locale.ROOT));
          if (index < 0) {
            throw UsageException.unknown("value of " + name, text, words);
          }
          return values.get(index);
        };
    return of(name, String.join(", ", words), parser, help);
  }

  private static int parseCount(String text) {
    int count = Integer.parseInt(text);
    if (count < 0) {
      throw new IllegalArgumentException(text);
    }
    return count;
  }

  /** This option with a default, spelled as a user would. */
  public Option<T> orElse(String text) {
    return new Option<>(name, type, text, help, parser, false, namesFile);
  }

  /** This option as one that must be given. */
  public Option<T> required() {
    return new Option<>(name, type, null, help, parser, true, namesFile);
  }

  public boolean isRequired() {
    return required;
  }

  /** Whether the value names a file on this machine, so that a sender must not be let set it. */
  public boolean namesFile() {
    return namesFile;
  }

  public String name() {
    return name;
  }

  public String type() {
    return type;
  }

  public Optional<String> defaultText() {
    return Optional.ofNullable(defaultText);
  }

  public String help() {
    return help;
  }

  T parse(String text) {
    try {
      return parser.apply(text);
    } catch (IllegalArgumentException e) {
      throw new UsageException(
          "the option " + name + " takes " + type + ", not " + Messages.quote(text));
    }
  }
}
