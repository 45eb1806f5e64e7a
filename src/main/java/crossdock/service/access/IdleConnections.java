package crossdock.service.access;

import io.vertx.core.Vertx;
import io.vertx.core.http.HttpConnection;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Closes connections that bring no request, such as one whose headers never end. The server's own
 * idle time-out would also cut off a client that waits for a long conversion.
 */
public final class IdleConnections {
  private static final Duration SWEEP = Duration.ofSeconds(1);

  /** Longer than proxies keep a connection for reuse, so that it is they who close it. */
  private static final Duration BETWEEN_REQUESTS = Duration.ofMinutes(15);

  private final Duration untilFirstRequest;
  private final Map<HttpConnection, Watch> watches = new ConcurrentHashMap<>();

  /** Used on the event loop alone. */
  private static final class Watch {
    private @Nullable HttpServerResponse answer;
    private Duration idle = Duration.ZERO;
  }

  public IdleConnections(Vertx vertx, Duration untilFirstRequest) {
    this.untilFirstRequest = untilFirstRequest;
    vertx.setPeriodic(SWEEP.toMillis(), timer -> sweep());
  }

  public void opened(HttpConnection connection) {
    watches.put(connection, new Watch());
    connection.closeHandler(closed -> watches.remove(connection));
  }

  public void began(HttpServerRequest request) {
    Watch watch = watches.get(request.connection());
    if (watch != null) {
      watch.answer = request.response();
      watch.idle = Duration.ZERO;
    }
  }

  private void sweep() {
    for (Map.Entry<HttpConnection, Watch> each : List.copyOf(watches.entrySet())) {
      Watch watch = each.getValue();
      HttpServerResponse answer = watch.answer;
      if (answer == null || answer.ended()) {
        if (watch.idle.compareTo(answer == null ? untilFirstRequest : BETWEEN_REQUESTS) >= 0) {
          each.getKey().close();
        }
        watch.idle = watch.idle.plus(SWEEP);
      }
    }
  }
}
