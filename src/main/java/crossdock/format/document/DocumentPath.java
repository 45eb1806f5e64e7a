package crossdock.format.document;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Where the records lie in a document: a JSON Pointer whose first slash may be left out, and in
 * which {@code *} stands for any key or index.
 */
record DocumentPath(List<String> steps) {
  static final DocumentPath TOP = new DocumentPath(List.of());

  DocumentPath {
    steps = List.copyOf(steps);
  }

  static DocumentPath parse(String text) {
    return new DocumentPath(
        Stream.of(text.replaceFirst("^/", "").split("/"))
            .filter(step -> !text.isEmpty() && !text.equals("/"))
            .map(step -> step.replace("~1", "/").replace("~0", "~"))
            .toList());
  }

  int length() {
    return steps.size();
  }

  boolean leadsThrough(int index, String key) {
    return isWildcard(index) || steps.get(index).equals(key);
  }

  boolean isWildcard(int index) {
    return steps.get(index).equals("*");
  }

  @Override
  public String toString() {
    return steps.stream()
        .map(step -> step.replace("~", "~0").replace("/", "~1"))
        .collect(Collectors.joining("/", "/", ""));
  }
}
