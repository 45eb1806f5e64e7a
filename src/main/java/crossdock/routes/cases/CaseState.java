package crossdock.routes.cases;

import crossdock.convert.Converter;
import crossdock.convert.Job;
import crossdock.feed.ChangeRule;
import crossdock.feed.RouteState;
import crossdock.feed.RouteStates;
import crossdock.schema.Descriptor;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** What a case's route remembers before its input, and what it should remember after. */
record CaseState(TestCase given, RouteStates states) {

  /** Forgets what earlier cases left, and stores the case's marks and snapshots. */
  void supply(Path routes, Converter converter, Job job) throws IOException {
    states.clear();
    marks("marks").forEach((name, value) -> states.supplyMark(given.route(), name, value));
    for (Map.Entry<String, Descriptor> each : snapshots().entrySet()) {
      SuppliedRecords rows = SuppliedRecords.read(each.getValue(), routes);
      states.supplySnapshot(given.route(), each.getKey(), rows.open(converter, job).records());
    }
  }

  private Map<String, String> marks(String key) {
    return TestCase.members(given.place(), key, Descriptor::text);
  }

  private Map<String, Descriptor> snapshots() {
    Map<String, Descriptor> all = TestCase.members(given.place(), "snapshots", rows -> rows);
    given.place().get("snapshot").ifPresent(rows -> all.put(ChangeRule.USUAL_NAME, rows));
    return all;
  }

  /** A line for each mark that is not as expected, and for a name that the route does not use. */
  List<String> failures() {
    Map<String, RouteState> held = new TreeMap<>();
    states.all().forEach(state -> held.put(state.name(), state));
    List<String> lines = new ArrayList<>();
    marks("expectMarks")
        .forEach(
            (name, wanted) -> {
              RouteState state = held.get(name);
              String value = state == null ? "" : state.content().value();
              if (!value.equals(wanted)) {
                lines.add(
                    "mark %s: expected %s, got %s"
                        .formatted(name, wanted, value.isEmpty() ? "none" : value));
              }
            });
    Set<String> supplied = new TreeSet<>(marks("marks").keySet());
    supplied.addAll(snapshots().keySet());
    if (!supplied.isEmpty() && !supplied.containsAll(held.keySet())) {
      held.keySet().removeAll(supplied);
      lines.add(
          "the case gives %s, but not %s, which the route asks for"
              .formatted(String.join(", ", supplied), String.join(", ", held.keySet())));
    }
    return lines;
  }
}
