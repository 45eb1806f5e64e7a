package crossdock.service.api;

import static java.util.Objects.requireNonNullElse;

import crossdock.connector.http.Problem;
import crossdock.record.Messages;
import crossdock.record.UsageException;
import crossdock.store.Json;
import io.vertx.core.Handler;
import io.vertx.ext.web.RoutingContext;
import java.util.List;

/**
 * What the service's own HTTP handlers share: JSON answers, checked parameters, and faults as
 * problems.
 */
final class ApiResponses {
  private static final int USUAL_PAGE = 100;
  private static final int LARGEST_PAGE = 1000;

  /** A handler that may fail. */
  @FunctionalInterface
  interface Action {
    void handle(RoutingContext request) throws Exception;
  }

  private ApiResponses() {}

  static Handler<RoutingContext> guarded(Action action) {
    return request -> {
      try {
        action.handle(request);
      } catch (Exception e) {
        Problem.of(e).send(request.response());
      }
    };
  }

  static void json(RoutingContext request, int status, Object body) {
    request
        .response()
        .setStatusCode(status)
        .putHeader("Content-Type", "application/json")
        .end(Json.write(body) + "\n");
  }

  /**
   * Refuses a query parameter that is not among the known, rather than answer as if it had been
   * applied.
   */
  static void allowOnly(RoutingContext request, List<String> known) {
    for (String name : request.queryParams().names()) {
      if (!known.contains(name)) {
        throw UsageException.unknown("parameter", name, known);
      }
    }
  }

  /** A query parameter, or empty text. */
  static String parameter(RoutingContext request, String name) {
    return requireNonNullElse(request.queryParams().get(name), "");
  }

  static int limit(RoutingContext request) {
    String limit = parameter(request, "limit");
    if (limit.isEmpty()) {
      return USUAL_PAGE;
    }
    if (!limit.matches("\\d{1,4}") || Integer.parseInt(limit) > LARGEST_PAGE) {
      throw new UsageException(
          "limit takes a number up to " + LARGEST_PAGE + ", not " + Messages.quote(limit));
    }
    return Integer.parseInt(limit);
  }
}
