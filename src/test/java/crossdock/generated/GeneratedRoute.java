package crossdock.generated;

import crossdock.store.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A route of random shape for one input, with what each of its destinations should get. A failure
 * in one branch keeps no other from running, so that does not depend on the order of the sends.
 */
final class GeneratedRoute {
  private static final int DEEPEST = 4;

  private final Random random;
  private final String id;
  private final int goodRows;
  private final int badRows;
  private final boolean handlesAll;
  private final List<Map<String, Object>> routes = new ArrayList<>();
  private final List<Sink> sinks = new ArrayList<>();

  /** The kinds of destination. */
  enum Kind {
    FILE,
    /** Written under the user's temporary name. */
    PREFIXED_FILE,
    QUEUE,
    TABLE,
    HTTP,
    /** Answers 400 to a message that has a record with an odd id. */
    REFUSING_HTTP,
    DURABLE_FILE,
    /** Answers 503 to the first call for each message. */
    DURABLE_FLAKY_HTTP,
    DURABLE_REFUSING_HTTP
  }

  /**
   * A destination.
   *
   * @param ids the records that are sent to it
   * @param mayBeHandled whether an error handler may take its refusals
   */
  record Sink(String name, Kind kind, List<Integer> ids, boolean mayBeHandled) {}

  /** What reaches a step. */
  private record Flow(List<Integer> ids, boolean inSplit, boolean mayBeHandled, int depth) {
    Flow deeper() {
      return new Flow(ids, inSplit, mayBeHandled, depth + 1);
    }

    Flow only(Predicate<Integer> test) {
      return new Flow(ids.stream().filter(test).toList(), inSplit, mayBeHandled, depth);
    }

    Flow handled(boolean may) {
      return new Flow(ids, inSplit, may, depth);
    }
  }

  GeneratedRoute(int seed) {
    // Neighbouring seeds would begin with the same choices.
    random = new Random(new SplittableRandom(seed).nextLong());
    id = "g" + seed;
    goodRows = 1 + random.nextInt(6);
    badRows = random.nextInt(3) == 0 ? 1 + random.nextInt(2) : 0;
    handlesAll = random.nextInt(8) == 0;
    List<Object> steps = new ArrayList<>();
    if (handlesAll) {
      steps.add(
          Map.of(
              "onException",
              Map.of(
                  "exception",
                  List.of("java.lang.Exception"),
                  "handled",
                  Map.of("constant", "true"),
                  "steps",
                  List.of(log()))));
    }
    steps.add(to("records:read?format=csv&schema=row&rejects=file:{{data}}/rejects/" + id));
    steps.addAll(
        steps(new Flow(IntStream.rangeClosed(1, goodRows).boxed().toList(), false, handlesAll, 0)));
    addRoute(id, "file:{{data}}/in/" + id + "?readLockMinAge=0", steps);
  }

  String id() {
    return id;
  }

  int goodRows() {
    return goodRows;
  }

  int badRows() {
    return badRows;
  }

  List<Sink> sinks() {
    return sinks;
  }

  /** JSON is YAML too. */
  String yaml() {
    return Json.write(routes);
  }

  String input() {
    return "id,note\n"
        + "bad,row\n".repeat(badRows)
        + IntStream.rangeClosed(1, goodRows)
            .mapToObj(row -> row + ",row\n")
            .collect(Collectors.joining());
  }

  private List<Object> steps(Flow before) {
    Flow flow = before.deeper();
    if (flow.depth() > DEEPEST || (flow.depth() > 1 && random.nextInt(4) == 0)) {
      return send(flow);
    }
    return switch (random.nextInt(12)) {
      case 0, 1 -> multicast(flow);
      case 2, 3 -> flow.inSplit() ? choice(flow) : split(flow);
      case 4 -> filter(flow);
      case 5 ->
          join(
              List.of(Map.of("wireTap", Map.of("uri", called("direct", flow.handled(handlesAll))))),
              steps(flow));
      case 6 -> List.of(to(called("seda", flow)));
      case 7 -> List.of(to(called("direct", flow)));
      case 8 ->
          List.of(
              to(
                  "durable:"
                      + called("direct", flow.handled(false))
                      + "?durable.firstDelay=50ms&durable.longestDelay=200ms"));
      case 9 -> doTry(flow);
      case 10 ->
          join(
              List.of(Map.of("to", Map.of("uri", "file:{{data}}/never", "disabled", true))),
              steps(flow));
      default -> flow.inSplit() ? filter(flow) : split(flow);
    };
  }

  private List<Object> multicast(Flow flow) {
    List<Object> branches = new ArrayList<>();
    for (int left = 2 + random.nextInt(2); left > 0; left--) {
      branches.add(Map.of("pipeline", Map.of("steps", steps(flow))));
    }
    return List.of(
        Map.of(
            "multicast", Map.of("parallelProcessing", random.nextInt(4) == 0, "steps", branches)));
  }

  private List<Object> split(Flow flow) {
    List<Object> inside = steps(new Flow(flow.ids(), true, flow.mayBeHandled(), flow.depth()));
    return List.of(
        Map.of(
            "split",
            Map.of(
                "simple",
                "${body}",
                "streaming",
                random.nextBoolean(),
                "parallelProcessing",
                random.nextInt(5) == 0,
                "steps",
                inside)));
  }

  private List<Object> choice(Flow flow) {
    int limit = 1 + random.nextInt(5);
    Map<String, Object> when =
        Map.of("simple", "${body[id]} < " + limit, "steps", steps(flow.only(row -> row < limit)));
    return List.of(
        Map.of(
            "choice",
            Map.of(
                "when",
                List.of(when),
                "otherwise",
                Map.of("steps", steps(flow.only(row -> row >= limit))))));
  }

  private List<Object> filter(Flow flow) {
    int limit = 2 + random.nextInt(4);
    List<Object> inside = steps(flow.only(row -> row < limit));
    return flow.inSplit()
        ? List.of(Map.of("filter", Map.of("simple", "${body[id]} < " + limit, "steps", inside)))
        : join(List.of(to("records:filter?where=id < " + limit)), inside);
  }

  private List<Object> doTry(Flow flow) {
    Map<String, Object> doCatch =
        Map.of("exception", List.of("java.lang.Exception"), "steps", List.of(log()));
    return List.of(
        Map.of("doTry", Map.of("steps", steps(flow.handled(true)), "doCatch", List.of(doCatch))));
  }

  private String called(String scheme, Flow flow) {
    List<Object> steps = steps(flow);
    String name = id + "-" + routes.size();
    addRoute(name, scheme + ":" + name + (scheme.equals("seda") ? "?pollTimeout=200" : ""), steps);
    return scheme + ":" + name;
  }

  private List<Object> send(Flow flow) {
    Kind chosen = Kind.values()[random.nextInt(Kind.values().length)];
    // A route that handles the database's outage has chosen not to load.
    Kind kind = chosen == Kind.TABLE && flow.mayBeHandled() ? Kind.REFUSING_HTTP : chosen;
    String name = id + "_" + sinks.size();
    sinks.add(
        new Sink(
            name, kind, flow.ids(), flow.mayBeHandled() && kind != Kind.DURABLE_REFUSING_HTTP));
    String folder = "file:{{data}}/out/" + name;
    String uri =
        switch (kind) {
          case FILE -> folder;
          case PREFIXED_FILE -> folder + "?tempPrefix=.part-";
          case QUEUE -> "jms:queue:" + name;
          case TABLE -> "records:load?database=db&schema=row&create=true&table=" + name;
          case HTTP -> "{{receiver}}/taking/" + name;
          case REFUSING_HTTP -> "{{receiver}}/refusing/" + name;
          case DURABLE_FILE -> "durable:" + folder;
          case DURABLE_FLAKY_HTTP ->
              "durable:{{receiver}}/flaky/" + name + "?durable.firstDelay=20ms";
          case DURABLE_REFUSING_HTTP -> "durable:{{receiver}}/refusing/" + name;
        };
    return kind == Kind.TABLE
        ? List.of(to(uri))
        : List.of(to("records:write?format=jsonl"), to(uri));
  }

  private void addRoute(String routeId, String from, List<Object> steps) {
    routes.add(Map.of("route", Map.of("id", routeId, "from", Map.of("uri", from, "steps", steps))));
  }

  private static List<Object> join(List<Object> first, List<Object> rest) {
    return Stream.concat(first.stream(), rest.stream()).toList();
  }

  private static Object to(String uri) {
    return Map.of("to", uri);
  }

  private static Object log() {
    return Map.of("log", "handled");
  }
}
