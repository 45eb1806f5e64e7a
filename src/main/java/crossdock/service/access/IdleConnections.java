package crossdock.service.access;

import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.timeout.WriteTimeoutHandler;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpConnection;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.core.net.impl.ConnectionBase;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Closes connections that bring no request, such as one whose headers never end, and those whose
 * client does not read. The server's own idle time-out would also cut off a client that waits for a
 * long conversion.
 */
public final class IdleConnections {
  private static final Duration SWEEP = Duration.ofSeconds(1);

  /** Longer than proxies keep a connection for reuse, so that it is they who close it. */
  private static final Duration BETWEEN_REQUESTS = Duration.ofMinutes(15);

  private final Duration timeout;
  private final Map<HttpConnection, Watch> watches = new ConcurrentHashMap<>();

  /** Used on the event loop alone. */
  private static final class Watch {
    private @Nullable HttpServerResponse answer;
    private Duration idle = Duration.ZERO;
  }

  public IdleConnections(Vertx vertx, Duration timeout) {
    this.timeout = timeout;
    vertx.setPeriodic(SWEEP.toMillis(), timer -> sweep());
  }

  public void opened(HttpConnection connection) {
    // Vert.x has no time-out for writes, and its own close waits for those that are pending.
    ChannelHandlerContext channel = ((ConnectionBase) connection).channelHandlerContext();
    channel
        .pipeline()
        .addBefore(
            channel.name(),
            "writeTimeout",
            new WriteTimeoutHandler(timeout.toMillis(), TimeUnit.MILLISECONDS));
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
        if (watch.idle.compareTo(answer == null ? timeout : BETWEEN_REQUESTS) >= 0) {
          each.getKey().close();
        }
        watch.idle = watch.idle.plus(SWEEP);
      }
    }
  }
}
