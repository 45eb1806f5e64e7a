package crossdock.routes.cases;

import crossdock.camel.intake.EndpointNames;
import crossdock.record.UsageException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * All that left the routes in one case, and all that failed. Any number of threads may share it.
 */
final class RecordedTraffic {
  /** The destination that is the answer to a route's caller. */
  static final String REPLY = "reply";

  private final String data;
  private final Map<String, List<SentMessage>> sent = new LinkedHashMap<>();
  private final Set<String> delivered = new LinkedHashSet<>();
  private final Map<String, List<StubAnswer>> answers = new HashMap<>();
  private final Map<String, Integer> calls = new HashMap<>();
  private final Set<String> missing = new LinkedHashSet<>();
  private final List<String> failures = new ArrayList<>();
  private final List<String> droppedHeaders = new ArrayList<>();

  /** {@code data} is what the routes take for {@code {{data}}}. */
  RecordedTraffic(Path data) {
    this.data = data.toString();
  }

  /** What a case calls an endpoint: its URI as a route has it, without options or credentials. */
  String name(String uri) {
    return plain(EndpointNames.of(uri.replaceFirst("^durable:(//)?", ""))).replaceFirst("/+$", "");
  }

  /** The text with the temporary data folder's path replaced by its placeholder. */
  String plain(String text) {
    return text.replace(data, "{{data}}");
  }

  /** Notes that the routes can send to a destination. */
  synchronized void declare(String name) {
    sent.computeIfAbsent(name, absent -> new ArrayList<>());
  }

  synchronized List<String> known() {
    return List.copyOf(sent.keySet());
  }

  /** Notes a message that a case must account for. */
  synchronized void deliver(String name, SentMessage message) {
    note(name, message);
    delivered.add(name);
  }

  /** Notes a message that only asks for something, which a case may look at or not. */
  synchronized void note(String name, SentMessage message) {
    sent.computeIfAbsent(name, absent -> new ArrayList<>()).add(message);
  }

  synchronized List<String> destinations() {
    return List.copyOf(delivered);
  }

  synchronized List<SentMessage> messages(String name) {
    return List.copyOf(sent.getOrDefault(name, List.of()));
  }

  synchronized void prepare(String name, List<StubAnswer> inTurn) {
    answers.put(name, inTurn);
  }

  synchronized Optional<StubAnswer> nextAnswer(String name) {
    int call = calls.merge(name, 1, Integer::sum);
    return Optional.ofNullable(answers.get(name))
        .map(all -> all.get(Math.min(call, all.size()) - 1));
  }

  /**
   * Notes that the case lacks an answer or rows. It then fails, even if a route catches the
   * exception.
   */
  synchronized UsageException unsupplied(String what) {
    missing.add(what);
    return new UsageException(what);
  }

  synchronized List<String> missing() {
    return List.copyOf(missing);
  }

  synchronized void fail(String reason) {
    failures.add(plain(reason));
  }

  synchronized List<String> failures() {
    return List.copyOf(failures);
  }

  /** Notes the case's headers that its source keeps from the route. */
  synchronized void dropped(List<String> headers) {
    droppedHeaders.addAll(headers);
  }

  synchronized List<String> droppedHeaders() {
    return List.copyOf(droppedHeaders);
  }
}
