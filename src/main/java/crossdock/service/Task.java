package crossdock.service;

import crossdock.service.startup.Collaborators;
import crossdock.service.startup.StartupTask;
import java.io.IOException;
import java.util.List;

/** A start-up task of the service's own, whose collaborators are in its two actions. */
record Task(
    String name, List<String> after, boolean required, Upkeep.Chore start, Upkeep.Chore stop)
    implements StartupTask {
  static Task required(String name, List<String> after, Upkeep.Chore start, Upkeep.Chore stop) {
    return new Task(name, after, true, start, stop);
  }

  @Override
  public void run(Collaborators collaborators) throws IOException {
    start.run();
  }

  @Override
  public void close() throws IOException {
    stop.run();
  }
}
