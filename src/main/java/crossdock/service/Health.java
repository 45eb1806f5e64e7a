package crossdock.service;

import crossdock.camel.http.Problem;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * {@code /health/live}, which says that the process answers, and {@code /health/ready}, that it
 * takes input.
 */
final class Health {
  private final List<Supplier<Optional<String>>> checks = new CopyOnWriteArrayList<>();
  private volatile @Nullable String phase = "starting";

  private record Report(String status, List<String> reasons) {}

  /** Adds a check, which gives the reason why the service is not ready, if there is one. */
  void watch(Supplier<Optional<String>> check) {
    checks.add(check);
  }

  void started() {
    phase = null;
  }

  void stopping() {
    phase = "stopping";
  }

  void mount(Router router) {
    router.get("/health/live").handler(request -> answer(request, List.of()));
    router.get("/health/ready").blockingHandler(request -> answer(request, reasons()), false);
    router.errorHandler(404, this::notFound);
  }

  /**
   * Until the routes have started their paths are unknown, and 404 would tell a client to give up.
   */
  private void notFound(RoutingContext request) {
    String now = phase;
    Problem problem =
        now == null
            ? new Problem(404, "there is nothing at " + request.request().path())
            : new Problem(503, "the service is " + now);
    problem.send(request.response());
  }

  private List<String> reasons() {
    return Stream.concat(
            Stream.ofNullable(phase), checks.stream().flatMap(check -> check.get().stream()))
        .toList();
  }

  private static void answer(RoutingContext request, List<String> reasons) {
    Api.json(
        request,
        reasons.isEmpty() ? 200 : 503,
        new Report(reasons.isEmpty() ? "UP" : "DOWN", reasons));
  }
}
