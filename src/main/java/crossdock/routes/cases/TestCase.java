package crossdock.routes.cases;

import crossdock.record.UsageException;
import crossdock.schema.Descriptor;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * One input to one route, and what should come of it.
 *
 * @param place where it stands in its file
 * @param settings those that it overrides
 * @param lookups the rows that it gives a table, by the table's name
 * @param answers what an endpoint answers each time, by its name as typed; the last is repeated
 * @param expected by the destination's name as typed
 * @param error words that the failure must hold; empty if nothing may fail
 */
record TestCase(
    Descriptor place,
    String name,
    String route,
    SuppliedMessage input,
    Map<String, String> settings,
    Map<String, SuppliedRecords> lookups,
    Map<String, List<StubAnswer>> answers,
    Map<String, Expectation> expected,
    List<String> error) {
  private static final List<String> KEYS =
      List.of(
          "name",
          "route",
          "input",
          "text",
          "fileName",
          "headers",
          "settings",
          "lookups",
          "answers",
          "marks",
          "snapshot",
          "snapshots",
          "expect",
          "expectMarks",
          "error");

  /** Throws a {@link UsageException} that names the line of a mistake. */
  static TestCase read(Descriptor place, Path routes) {
    if (!place.isMapping()) {
      throw place.mistake("a case is keys with values, such as name, route, input and expect");
    }
    place.allowOnly("key", KEYS);
    TestCase read =
        new TestCase(
            place,
            place.require("name").text(),
            place.require("route").text(),
            SuppliedMessage.read(place, routes),
            members(place, "settings", Descriptor::text),
            members(place, "lookups", rows -> SuppliedRecords.read(rows, routes)),
            members(place, "answers", answers -> StubAnswer.readAll(answers, routes)),
            members(place, "expect", expectation -> Expectation.read(expectation, routes)),
            words(place, "error"));
    if (read.expected.isEmpty() && read.error.isEmpty()) {
      throw place.mistake("this case expects nothing (give it expect or error)");
    }
    return read;
  }

  /** The members of the mapping under a key, in order; none if the key is missing. */
  static <T> Map<String, T> members(Descriptor parent, String key, Function<Descriptor, T> reader) {
    Map<String, T> members = new LinkedHashMap<>();
    parent
        .get(key)
        .ifPresent(
            all -> all.members().forEach((name, one) -> members.put(name, reader.apply(one))));
    return members;
  }

  /** The texts to search for, under a key. A blank one is refused, since it would always match. */
  static List<String> words(Descriptor parent, String key) {
    Descriptor given = parent.get(key).orElse(null);
    if (given == null) {
      return List.of();
    }
    List<String> words = given.oneOrMore().stream().map(Descriptor::text).toList();
    if (words.isEmpty() || words.stream().anyMatch(String::isBlank)) {
      throw given.mistake(key + " takes some words to look for");
    }
    return words;
  }
}
