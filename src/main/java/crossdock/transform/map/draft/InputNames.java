package crossdock.transform.map.draft;

import crossdock.record.XmlElements;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The paths of an input's fields, found by names that may differ in case and punctuation. */
final class InputNames {
  private static final Pattern PLAIN_NAME = Pattern.compile("[@#]?[\\p{L}_][\\p{L}\\p{Nd}_]*");

  private final Map<String, String> values = new HashMap<>();
  private final Map<String, Repeated> lists = new HashMap<>();

  /** A list of the input, and the expression that gives it. */
  record Repeated(String expression, FieldOutline items) {}

  /**
   * The names inside a field.
   *
   * @param variable what stands before their paths: a loop's variable and a dot, or nothing
   */
  InputNames(FieldOutline top, String variable) {
    Queue<Map.Entry<List<String>, FieldOutline>> left = new ArrayDeque<>();
    left.add(Map.entry(List.of(), top));
    // Level by level, so that the outermost of two fields with one name wins.
    while (!left.isEmpty()) {
      Map.Entry<List<String>, FieldOutline> outer = left.remove();
      for (FieldOutline field : outer.getValue().children.values()) {
        List<String> path = Stream.concat(outer.getKey().stream(), Stream.of(field.name)).toList();
        String expression =
            variable + path.stream().map(InputNames::spelled).collect(Collectors.joining("."));
        if (field.repeats) {
          keys(path).forEach(key -> lists.putIfAbsent(key, new Repeated(expression, field)));
        } else if (field.isLeaf()) {
          keys(path).forEach(key -> values.putIfAbsent(key, expression));
        } else {
          left.add(Map.entry(path, field));
        }
      }
    }
  }

  private static String spelled(String name) {
    return PLAIN_NAME.matcher(name).matches() && !name.matches("(?i)true|false|null")
        ? name
        : "`" + name + "`";
  }

  /** The ends of a path as loose names, the longest first: {@code buyername}, {@code name}. */
  private static List<String> keys(List<String> path) {
    List<String> names = path.stream().filter(name -> !name.equals(XmlElements.TEXT)).toList();
    return IntStream.range(0, names.size())
        .mapToObj(start -> String.join("", names.subList(start, names.size())))
        .map(name -> name.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}]", ""))
        .filter(key -> !key.isEmpty())
        .toList();
  }

  /** The expression for the input's field that has the name of a path's end. */
  Optional<String> value(List<String> path) {
    return keys(path).stream().map(values::get).filter(Objects::nonNull).findFirst();
  }

  Optional<Repeated> list(List<String> path) {
    return keys(path).stream().map(lists::get).filter(Objects::nonNull).findFirst();
  }
}
