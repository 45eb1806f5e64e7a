package crossdock.service.api;

import crossdock.background.IoAction;
import crossdock.connector.http.Problem;
import crossdock.connector.http.RequestNotes;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.ext.web.Route;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.io.IOException;
import java.util.concurrent.CompletableFuture;

/**
 * Answers a request that no route takes. While routes are being replaced it waits for them, and
 * while the service starts it is told to come again, since 404 would tell its client to give up.
 */
public final class UnroutedRequests {
  private final Router router;
  private final Health health;
  private final Route catchAll;
  private volatile CompletableFuture<Boolean> replacement = CompletableFuture.completedFuture(true);

  public UnroutedRequests(Router router, Health health) {
    this.router = router;
    this.health = health;
    // Off at other times, since a route that matches every request would turn each 405 into a 404.
    catchAll = router.route().last().handler(this::hold).disable();
    router.errorHandler(404, this::refuse);
  }

  /** Holds the requests that find no route until the work is done. */
  public void holdDuring(IoAction work) throws IOException {
    replacement = new CompletableFuture<>();
    catchAll.enable();
    try {
      work.run();
    } finally {
      catchAll.disable();
      replacement.complete(true);
    }
  }

  private void hold(RoutingContext request) {
    if (!request.request().isEnded()) {
      request.request().pause();
    }
    // It is routed anew, since a reroute would know only the routes that there were when it came.
    Context eventLoop = request.vertx().getOrCreateContext();
    Future.fromCompletionStage(replacement, eventLoop)
        .onComplete(done -> router.handle(request.request()));
  }

  private void refuse(RoutingContext request) {
    // A client that waits for 100 Continue never sends the body that the connection expects.
    if (request.request().headers().contains("Expect")) {
      request.response().putHeader("Connection", "close");
    }
    health
        .phase()
        .map(phase -> new Problem(503, "the service is " + phase))
        .or(() -> RequestNotes.passedOver(request))
        .orElseGet(() -> new Problem(404, "there is nothing at " + request.request().path()))
        .send(request.response());
    if (!request.request().isEnded()) {
      request.request().resume();
    }
  }
}
