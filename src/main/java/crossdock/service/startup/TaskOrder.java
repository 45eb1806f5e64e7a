package crossdock.service.startup;

import crossdock.record.UsageException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Checks that tasks can be put in an order. */
final class TaskOrder {
  private final Map<String, StartupTask> tasks = new LinkedHashMap<>();
  private final Map<String, StartupTask> ordered = new LinkedHashMap<>();

  private TaskOrder() {}

  /**
   * The tasks, each after those that it names.
   *
   * @throws UsageException for a repeated or unknown name, or a cycle
   */
  static List<StartupTask> of(List<StartupTask> tasks) {
    TaskOrder order = new TaskOrder();
    for (StartupTask task : tasks) {
      if (order.tasks.putIfAbsent(task.name(), task) != null) {
        throw new UsageException("two start-up tasks have the name " + task.name());
      }
    }
    tasks.forEach(task -> order.visit(task, new ArrayList<>()));
    return List.copyOf(order.ordered.values());
  }

  private void visit(StartupTask task, List<String> path) {
    if (ordered.containsKey(task.name())) {
      return;
    }
    int again = path.indexOf(task.name());
    path.add(task.name());
    if (again >= 0) {
      throw new UsageException(
          "start-up tasks wait for each other: "
              + String.join(" after ", path.subList(again, path.size())));
    }
    for (String name : task.after()) {
      StartupTask earlier = tasks.get(name);
      if (earlier == null) {
        throw UsageException.unknown(
            "start-up task before " + task.name() + ",", name, tasks.keySet());
      }
      visit(earlier, path);
    }
    path.remove(path.size() - 1);
    ordered.put(task.name(), task);
  }
}
