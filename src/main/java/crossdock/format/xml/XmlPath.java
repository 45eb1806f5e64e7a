package crossdock.format.xml;

import crossdock.format.Option;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Which elements are records. With a first slash the steps start at the root; without one they
 * match anywhere. A step without a prefix matches a name under any prefix.
 */
record XmlPath(boolean fromRoot, List<List<String>> steps) {
  static final Option<XmlPath> OPTION =
      Option.of(
          "path",
          "a path such as /feed/entry, or entry",
          XmlPath::parse,
          "The elements that are records. A step may be * or car|truck; / alone is the root.");

  private static final Pattern STEP = Pattern.compile("\\*|[^\\s/|*@\\[\\]()]+");

  static XmlPath parse(String text) {
    String path = text.equals("/") ? "/*" : text;
    List<List<String>> steps =
        Stream.of(path.replaceFirst("^//?", "").split("/"))
            .map(step -> List.of(step.split("\\|", -1)))
            .toList();
    if (steps.isEmpty()
        || !steps.stream().flatMap(List::stream).allMatch(STEP.asMatchPredicate())) {
      throw new IllegalArgumentException(text);
    }
    return new XmlPath(path.startsWith("/") && !path.startsWith("//"), steps);
  }

  /** The path through these names from the root, the last of which may be {@code *}. */
  static XmlPath through(List<String> names) {
    return new XmlPath(true, names.stream().map(List::of).toList());
  }

  /** Whether the last of the open elements, whose names are as they stand in the tags, matches. */
  boolean matches(List<String> open) {
    int first = open.size() - steps.size();
    if (first < 0 || (fromRoot && first > 0)) {
      return false;
    }
    for (int i = steps.size() - 1; i >= 0; i--) {
      List<String> choices = steps.get(i);
      String name = open.get(first + i);
      if (!choices.contains("*")
          && !choices.contains(name)
          && !choices.contains(XmlNames.local(name))) {
        return false;
      }
    }
    return true;
  }

  @Override
  public String toString() {
    return steps.stream()
        .map(choices -> String.join("|", choices))
        .collect(Collectors.joining("/", fromRoot ? "/" : "", ""));
  }
}
