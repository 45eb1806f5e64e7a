package crossdock.connector;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.auto.service.AutoService;
import crossdock.testing.Client;
import crossdock.testing.Receiver;
import crossdock.testing.Relay;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpRequest;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** Posts as a careful client does: again and again under one key, until there is an answer. */
@AutoService(ConnectorFixture.class)
public final class HttpFixture extends ConnectorFixture {
  private final ExecutorService senders = Executors.newCachedThreadPool();
  private final List<Post> posts = new CopyOnWriteArrayList<>();
  private Receiver receiver;
  private Relay toService;
  private Relay toReceiver;
  private Client client;

  private record Post(String channel, String name, Future<Integer> status) {}

  public HttpFixture() {
    super("platform-http");
    exempt("the source's server is the service", Scenario.SOURCE_DOWN, Scenario.START_IN_OUTAGE);
    exempt("without durable:, a failed call is a dead letter", Scenario.DESTINATION_DOWN);
    exempt("a call carries no name", Scenario.ODD_RESULT_NAMES);
  }

  @Override
  Map<String, String> start(Path folder, Client service) throws IOException {
    receiver = new Receiver().up();
    toReceiver = new Relay(receiver.url());
    toReceiver.up();
    toService = new Relay("http://127.0.0.1:" + service.port());
    toService.up();
    URI front = URI.create(toService.url());
    client = new Client(folder, front.getPort(), 0);
    return Map.of("receiver.token", secret(), "crossdock.http.names", front.getAuthority());
  }

  @Override
  List<Relay> relays() {
    return List.of(toService, toReceiver);
  }

  @Override
  String source(String channel) {
    return "platform-http:/" + channel;
  }

  @Override
  void send(String channel, NamedBody message) {
    String path = "/" + channel + "?name=" + URLEncoder.encode(message.name(), UTF_8);
    String key = UUID.randomUUID().toString();
    HttpRequest.BodyPublisher body = HttpRequest.BodyPublishers.ofByteArray(message.bytes());
    Callable<Integer> untilAnswered =
        () ->
            ConformanceService.eventually()
                .forever()
                .ignoreException(UncheckedIOException.class)
                .until(
                    () -> client.send("POST", path, body, "Idempotency-Key", key).statusCode(),
                    status -> status != 409 && status != 503);
    posts.add(new Post(channel, message.name(), senders.submit(untilAnswered)));
  }

  @Override
  long unacknowledged(String channel) {
    return posts.stream()
        .filter(post -> post.channel().equals(channel) && !post.status().isDone())
        .count();
  }

  @Override
  List<String> refused(String channel) throws InterruptedException, ExecutionException {
    List<String> names = new ArrayList<>();
    for (Post post : posts) {
      if (post.channel().equals(channel) && Set.of(413, 422).contains(post.status().get())) {
        names.add(post.name());
      }
    }
    return names;
  }

  @Override
  String destination(String channel) {
    return toReceiver.url() + "/" + channel + "?token={{receiver.token}}";
  }

  @Override
  List<NamedBody> received(String channel) {
    return receiver.calls("/" + channel).stream()
        .map(call -> new NamedBody("", call.body()))
        .toList();
  }

  @Override
  String secret() {
    return "token-of-the-receiver";
  }

  @Override
  public void close() throws IOException {
    senders.shutdownNow();
    toService.close();
    toReceiver.close();
    receiver.close();
  }
}
