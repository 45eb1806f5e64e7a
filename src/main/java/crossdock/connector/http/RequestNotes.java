package crossdock.connector.http;

import io.vertx.ext.web.RoutingContext;
import java.util.Optional;

/** What the service's handlers and the routes' sources tell each other about a request. */
public final class RequestNotes {
  private static final String SENDER = "crossdockSender";
  private static final String PASSED_OVER = "crossdockPassedOver";

  private RequestNotes() {}

  /** Notes the name of the login that has been checked. */
  public static void setSender(RoutingContext request, String login) {
    request.put(SENDER, login);
  }

  /** The name of the request's login; empty if it has none. */
  public static String sender(RoutingContext request) {
    return request.get(SENDER, "");
  }

  /** Leaves a request to the next route on its path, with the refusal for when there is none. */
  static void passOver(RoutingContext request, Problem refusal) {
    // A route that would take the request later outweighs one that never would.
    boolean mayBeTakenLater =
        passedOver(request).filter(earlier -> earlier.status() == 503).isPresent();
    if (!mayBeTakenLater) {
      request.put(PASSED_OVER, refusal);
    }
    request.next();
  }

  /** Why a route on the request's path did not take it, if there was one. */
  public static Optional<Problem> passedOver(RoutingContext request) {
    return Optional.ofNullable(request.get(PASSED_OVER));
  }
}
