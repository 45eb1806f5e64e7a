package crossdock.service;

import crossdock.camel.intake.EndpointNames;
import crossdock.connector.http.Problem;
import crossdock.console.RouteControl;
import crossdock.console.view.RouteStatus;
import crossdock.routes.Routes;
import crossdock.settings.Secrets;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.camel.ServiceStatus;
import org.apache.camel.model.RouteDefinition;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The running routes, as the console sees and switches them. */
final class RouteBoard implements RouteControl {
  private static final Logger LOG = LoggerFactory.getLogger(RouteBoard.class);

  private final Routes routes;
  private final Path data;
  private final Secrets secrets;

  RouteBoard(Routes routes, Path data, Secrets secrets) {
    this.routes = routes;
    this.data = data;
    this.secrets = secrets;
  }

  @Override
  public List<RouteStatus> statuses() {
    return routes.definitions().stream()
        .filter(route -> route.getId() != null)
        .map(this::status)
        .toList();
  }

  private RouteStatus status(RouteDefinition route) {
    String source =
        secrets
            .hide(EndpointNames.of(routes.sourceOf(route)))
            .replace("file:" + data + "/", "file:{{data}}/");
    ServiceStatus camel = routes.context().getRouteController().getRouteStatus(route.getId());
    RouteStatus.Mode mode;
    if (routes.isPaused(route)) {
      mode = RouteStatus.Mode.PAUSED;
    } else if (camel != null && camel.isStarted()) {
      mode = RouteStatus.Mode.RUNNING;
    } else {
      mode = RouteStatus.Mode.STOPPED;
    }
    return new RouteStatus(route.getId(), source, mode, !routes.isCalled(route));
  }

  @Override
  public Written written(String id) throws IOException {
    RouteDefinition route = definition(id);
    Path file = routes.runningFileOf(route);
    // A plug-in's route has no file.
    return Files.isRegularFile(file)
        ? new Written(route, file.getFileName().toString(), Files.readString(file))
        : new Written(route, "", "");
  }

  @Override
  public void pause(String id) {
    routes.pause(definition(id));
    LOG.info("The route {} was paused from the console", id);
  }

  @Override
  public void resume(String id) {
    routes.resume(definition(id));
    LOG.info("The route {} was resumed from the console", id);
  }

  private RouteDefinition definition(String id) {
    return routes.definitions().stream()
        .filter(route -> id.equals(route.getId()))
        .findFirst()
        .orElseThrow(() -> new Problem(503, "the route " + id + " is being replaced"));
  }
}
