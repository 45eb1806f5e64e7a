package crossdock.routes.cases;

import static java.util.Objects.requireNonNull;

import crossdock.camel.records.Resources;
import crossdock.convert.Job;
import crossdock.record.Messages;
import crossdock.record.UsageException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** Compares the outcome of a case with what it expects. */
final class TestCaseAssertions {
  private final TestCase given;
  private final RecordedTraffic traffic;

  /** The case's names for destinations, by their proper names. */
  private final Map<String, String> expected;

  private final Map<String, String> answering;

  /** {@code names} gives the proper name of a URI with placeholders. */
  TestCaseAssertions(TestCase given, RecordedTraffic traffic, UnaryOperator<String> names) {
    this.given = given;
    this.traffic = traffic;
    this.expected = named("expect", names);
    this.answering = named("answers", names);
  }

  private Map<String, String> named(String key, UnaryOperator<String> names) {
    Map<String, String> typedByName = new LinkedHashMap<>();
    TestCase.members(given.place(), key, Function.identity())
        .forEach(
            (typed, place) -> {
              String name;
              try {
                name = names.apply(typed);
              } catch (IllegalArgumentException e) {
                throw place.mistake(
                    Messages.quote(typed) + " has a placeholder that no setting fills");
              }
              if (typedByName.put(name, typed) != null) {
                throw place.mistake(
                    "this is " + name + " again (options do not tell destinations apart)");
              }
            });
    return typedByName;
  }

  void prepareAnswers() {
    answering.forEach(
        (name, typed) -> traffic.prepare(name, requireNonNull(given.answers().get(typed))));
  }

  /**
   * A line for each thing that is wrong. Throws a {@link UsageException} for a mistake in the case.
   */
  List<String> failures(Resources resources, Job job) throws IOException {
    requireKnown("answers", answering);
    if (!traffic.missing().isEmpty()) {
      return traffic.missing();
    }
    List<String> lines = errors();
    if (!lines.isEmpty() && given.error().isEmpty()) {
      return lines;
    }
    requireKnown("expect", expected);
    for (Map.Entry<String, String> each : expected.entrySet()) {
      Expectation expectation = requireNonNull(given.expected().get(each.getValue()));
      new DestinationComparison(expectation, traffic.messages(each.getKey()), resources, job)
          .differences()
          .forEach(line -> lines.add(each.getValue() + ": " + line));
    }
    for (String name : traffic.destinations()) {
      if (!expected.containsKey(name)) {
        lines.add(
            name
                + ": got "
                + Messages.count(traffic.messages(name).size(), "message")
                + ", which the case does not mention (add it under expect)");
      }
    }
    return lines;
  }

  /** A misspelled destination gets nothing, so without this it would meet {@code count: 0}. */
  private void requireKnown(String key, Map<String, String> typedByName) {
    typedByName.forEach(
        (name, typed) -> {
          if (!traffic.known().contains(name)) {
            throw given
                .place()
                .require(key)
                .require(typed)
                .locate(UsageException.unknown("destination", name, traffic.known()));
          }
        });
  }

  private List<String> errors() {
    List<String> reasons = traffic.failures();
    List<String> lines = new ArrayList<>();
    for (String words : given.error()) {
      if (reasons.stream().noneMatch(reason -> reason.contains(words))) {
        lines.add(
            "expected an error with "
                + Messages.quote(words)
                + (reasons.isEmpty() ? ", but nothing failed" : ""));
      }
    }
    boolean differs = !lines.isEmpty();
    for (String reason : reasons) {
      if (differs || given.error().stream().noneMatch(reason::contains)) {
        reason.lines().forEach(line -> lines.add("failed: " + line));
      }
    }
    return lines;
  }
}
