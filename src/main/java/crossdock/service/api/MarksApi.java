package crossdock.service.api;

import crossdock.connector.http.Problem;
import crossdock.feed.RouteState;
import crossdock.feed.RouteStates;
import crossdock.format.Option;
import crossdock.record.Messages;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.time.Instant;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Lists, sets and resets what routes remember. Its path leaves {@code /marks} to users' routes. */
public final class MarksApi {

  public static final String PATH = "/crossdock/marks";

  private final RouteStates states;

  /**
   * A mark or a snapshot as users see it.
   *
   * @param value a mark's value, or a snapshot's number of rows; null before the first good run
   */
  record View(
      String route,
      String name,
      String type,
      @Nullable String value,
      Instant changedAt,
      @Nullable Instant polledAt) {}

  public MarksApi(RouteStates states) {
    this.states = states;
  }

  public void mount(Router router) {
    router.get(PATH).blockingHandler(ApiResponses.guarded(this::list), false);
    router.put(PATH).blockingHandler(ApiResponses.guarded(this::set), false);
    router.delete(PATH).blockingHandler(ApiResponses.guarded(this::reset), false);
  }

  private void list(RoutingContext request) {
    ApiResponses.allowOnly(request, List.of());
    ApiResponses.json(request, 200, states.all().stream().map(this::view).toList());
  }

  private View view(RouteState state) {
    String value = state.content().value();
    return new View(
        state.route(),
        state.name(),
        Option.spell(state.type()),
        value.isEmpty() ? null : value,
        state.changedAt(),
        states.lastPoll(state.route()).orElse(null));
  }

  private void set(RoutingContext request) {
    ApiResponses.allowOnly(request, List.of("route", "name", "value"));
    states.set(named(request), ApiResponses.parameter(request, "value"));
    request.response().setStatusCode(204).end();
  }

  private void reset(RoutingContext request) {
    ApiResponses.allowOnly(request, List.of("route", "name"));
    states.reset(named(request));
    request.response().setStatusCode(204).end();
  }

  private RouteState named(RoutingContext request) {
    String route = ApiResponses.parameter(request, "route");
    String name = ApiResponses.parameter(request, "name");
    List<RouteState> ofRoute =
        states.all().stream().filter(state -> state.route().equals(route)).toList();
    if (ofRoute.isEmpty()) {
      throw new Problem(
          404,
          "the route %s has no mark (one is listed from its route's first run on)"
              .formatted(Messages.quote(route)));
    }
    List<RouteState> found =
        ofRoute.stream().filter(state -> name.isEmpty() || state.name().equals(name)).toList();
    if (found.size() != 1) {
      throw new Problem(
          found.isEmpty() ? 404 : 400,
          "name one of the route's marks: "
              + ofRoute.stream().map(RouteState::name).collect(Collectors.joining(", ")));
    }
    return found.get(0);
  }
}
