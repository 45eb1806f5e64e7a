package crossdock.routes.cases;

import crossdock.apiclient.ApiAnswer;
import crossdock.apiclient.ApiCall;
import crossdock.apiclient.ApiTransport;
import crossdock.deadletter.MessageMetadata;
import crossdock.deadletter.StoredMessage;
import crossdock.format.ByteSource;
import crossdock.format.Spool;
import crossdock.record.OutageException;
import crossdock.record.Scratch;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** Takes the place of every API in one case: records the calls, and gives the case's answers. */
final class StubApi implements ApiTransport {

  private static final int NO_CONTENT = 204;

  private final RecordedTraffic traffic;
  private final Scratch scratch;
  private final Set<StubAnswer> pagesGiven = Collections.newSetFromMap(new IdentityHashMap<>());

  StubApi(RecordedTraffic traffic, Scratch scratch) {
    this.traffic = traffic;
    this.scratch = scratch;
  }

  @Override
  public boolean allowsParallelCalls() {
    return false;
  }

  @Override
  public synchronized ApiAnswer call(ApiCall call, Scratch ofCall) throws IOException {
    String name = call.step();
    Optional<StubAnswer> given = traffic.nextAnswer(name);
    StubAnswer answer;
    if (call.method().equals("GET")) {
      traffic.note(name, sent(call));
      answer =
          given.orElseThrow(
              () ->
                  traffic.unsupplied(
                      "the route asks \"" + name + "\" (give its pages under answers)"));
      if (answer.rows() != null) {
        throw traffic.unsupplied("a page of \"" + name + "\" is input or text, not records");
      }
      if (!pagesGiven.add(answer)) {
        // The last answer would repeat, but after the last page there is none.
        return new ApiAnswer(call, NO_CONTENT, Map.of(), ByteSource.of(new byte[0]));
      }
    } else {
      traffic.deliver(name, sent(call));
      answer = given.orElse(StubAnswer.TAKEN);
    }
    if (answer.error() != null) {
      throw new OutageException(answer.error());
    }
    SuppliedMessage content = answer.content();
    return new ApiAnswer(call, answer.status(), content.headers(), content.bytes());
  }

  /** The message's name is the call's method and target. */
  private SentMessage sent(ApiCall call) throws IOException {
    ByteSource body = call.body();
    try (InputStream in = body == null ? InputStream.nullInputStream() : body.open()) {
      MessageMetadata metadata =
          new MessageMetadata(MessageMetadata.Body.BYTES, Map.of(), List.of(), -1);
      Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
      headers.putAll(call.headers());
      return new SentMessage(
          new StoredMessage(metadata, Spool.copyOf(in, scratch)),
          headers,
          call.method() + " " + call.target(),
          0);
    }
  }
}
