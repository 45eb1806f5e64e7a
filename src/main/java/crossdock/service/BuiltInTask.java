package crossdock.service;

import crossdock.background.IoAction;
import crossdock.service.startup.Collaborators;
import crossdock.service.startup.StartupTask;
import java.io.IOException;
import java.util.List;

/** A start-up task of the service's own, whose collaborators are in its two actions. */
record BuiltInTask(String name, List<String> after, boolean required, IoAction start, IoAction stop)
    implements StartupTask {
  static BuiltInTask required(String name, List<String> after, IoAction start, IoAction stop) {
    return new BuiltInTask(name, after, true, start, stop);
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
