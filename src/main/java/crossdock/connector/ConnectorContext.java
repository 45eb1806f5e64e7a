package crossdock.connector;

import crossdock.background.BackgroundTasks;
import crossdock.camel.queue.Queues;
import crossdock.format.Limits;
import crossdock.intake.Intake;
import crossdock.settings.Settings;
import io.vertx.ext.web.Router;
import java.nio.file.Path;
import java.util.concurrent.ExecutorService;

/**
 * What the service gives a connector.
 *
 * @param data the data folder
 * @param queues the service's own broker
 */
public record ConnectorContext(
    Intake intake,
    Settings settings,
    Limits limits,
    Path data,
    BackgroundTasks tasks,
    Queues queues,
    HttpServer http) {
  /**
   * The service's HTTP server.
   *
   * @param workers runs each request, and rejects one when too many are in flight
   */
  public record HttpServer(Router router, int port, ExecutorService workers) {}

  /** Where input files go once their route is done, unless their endpoint says otherwise. */
  public Path archiveFolder() {
    return data.resolve("archive");
  }

  /** The same, once their route has failed. */
  public Path failedFolder() {
    return data.resolve("failed");
  }
}
