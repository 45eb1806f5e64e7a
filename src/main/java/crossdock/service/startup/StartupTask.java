package crossdock.service.startup;

import java.io.IOException;
import java.util.List;

/**
 * Something to do once when the service starts. A plug-in registers its own as a service under this
 * interface. Tasks that do not come after one another run side by side, and all close in the
 * reverse of the order they finished in.
 */
public interface StartupTask {
  /** What other tasks and {@code /health/ready} call it. */
  String name();

  /**
   * The tasks that must be done first. The built-in ones are {@code store}, {@code broker} and
   * {@code camel}.
   */
  default List<String> after() {
    return List.of();
  }

  /** Whether the routes take no input, and the service is not ready, until this is done. */
  default boolean required() {
    return true;
  }

  /**
   * Does the task. Any other exception than the one declared is a mistake, and stops the start if
   * the task is required.
   *
   * @throws IOException if something outside is not there yet; the task is then run again after a
   *     pause
   */
  void run(Collaborators collaborators) throws IOException;

  /** Undoes a task that was done, when the service stops. */
  default void close() throws IOException {}
}
