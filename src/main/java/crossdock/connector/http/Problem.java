package crossdock.connector.http;

import crossdock.camel.intake.Failures;
import crossdock.convert.Explanation;
import crossdock.intake.Failure;
import crossdock.record.DataException;
import crossdock.record.Position;
import crossdock.settings.Secrets;
import crossdock.store.Json;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.vertx.core.http.HttpServerResponse;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.apache.camel.ValidationException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A refusal, answered as RFC 9457 describes. */
public final class Problem extends RuntimeException {
  private static final Logger LOG = LoggerFactory.getLogger(Problem.class);
  private static final String RETRY_AFTER_SECONDS = "5";

  private final int status;
  private final transient Map<String, Object> members = new LinkedHashMap<>();

  private final transient Map<String, String> headers = new LinkedHashMap<>();

  public Problem(int status, String detail) {
    super(detail);
    this.status = status;
    members.put("type", "about:blank");
    members.put("title", HttpResponseStatus.valueOf(status).reasonPhrase());
    members.put("status", status);
    members.put("detail", detail);
  }

  /** The problem that a fault is to the client. */
  public static Problem of(Throwable fault) {
    return of(Failures.classify(fault));
  }

  static Problem of(Failure failure) {
    Optional<Problem> known = Explanation.find(failure.cause(), Problem.class);
    if (known.isPresent()) {
      return known.get();
    }
    String reason = failure.reason();
    return switch (failure.kind()) {
      case BAD_DATA ->
          new Problem(422, reason)
              .locate(Explanation.find(failure.cause(), DataException.class).orElseThrow());
      case WRONG_USAGE -> new Problem(400, reason);
      case OUT_OF_DISK -> new Problem(507, reason);
      case OUTAGE, UNAVAILABLE, OUT_OF_MEMORY -> new Problem(503, reason);
      case REFUSED, TRANSIENT, UNKNOWN ->
          Explanation.find(failure.cause(), ValidationException.class).isPresent()
              ? new Problem(422, reason)
              : internal(reason, failure.cause());
    };
  }

  private static Problem internal(String reason, Throwable fault) {
    LOG.debug("A request failed", fault);
    return new Problem(500, reason);
  }

  private Problem locate(DataException fault) {
    if (fault.position() instanceof Position.InText text) {
      members.put("line", text.line());
    }
    if (fault.recordNumber() > 0) {
      members.put("record", fault.recordNumber());
    }
    String field = fault.field();
    return field == null ? this : with("field", field);
  }

  /** This problem with no secret in its detail. */
  Problem without(Secrets secrets) {
    return with("detail", secrets.hide(String.valueOf(getMessage())));
  }

  Problem with(String member, String value) {
    members.put(member, value);
    return this;
  }

  Problem withHeader(String name, String value) {
    headers.put(name, value);
    return this;
  }

  public int status() {
    return status;
  }

  public void send(HttpServerResponse response) {
    if (response.headWritten() || response.closed()) {
      response.reset();
      return;
    }
    response.headers().addAll(headers);
    if (status == 503 || status == 507 || status == 409 || status == 429) {
      response.putHeader("Retry-After", RETRY_AFTER_SECONDS);
    }
    response
        .setStatusCode(status)
        .putHeader("Content-Type", "application/problem+json")
        .end(Json.write(members) + "\n");
  }
}
