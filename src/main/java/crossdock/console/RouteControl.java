package crossdock.console;

import crossdock.console.view.RouteStatus;
import java.io.IOException;
import java.util.List;
import org.apache.camel.model.RouteDefinition;

/** The routes of this instance. */
public interface RouteControl {
  /**
   * A route as it runs.
   *
   * @param yaml all of its file, secrets included
   */
  record Written(RouteDefinition definition, String fileName, String yaml) {}

  List<RouteStatus> statuses();

  Written written(String id) throws IOException;

  /** Returns once the route has finished its work in flight. */
  void pause(String id);

  void resume(String id);
}
