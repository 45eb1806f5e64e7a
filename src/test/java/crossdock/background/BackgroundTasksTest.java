package crossdock.background;

import static org.assertj.core.api.Assertions.assertThat;

import crossdock.testing.Client;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;

class BackgroundTasksTest {
  @Test
  void restartsATaskThatDiesAndListsItMeanwhile() {
    AtomicBoolean broken = new AtomicBoolean(true);
    AtomicReference<String> thread = new AtomicReference<>();
    try (BackgroundTasks tasks = new BackgroundTasks()) {
      tasks.every(
          Duration.ofMillis(10),
          "load the table",
          () -> {
            if (broken.get()) {
              throw new NoClassDefFoundError("acme/Driver");
            }
            thread.set(Thread.currentThread().getName());
          });
      Client.soon()
          .untilAsserted(
              () ->
                  assertThat(tasks.failures())
                      .containsExactly("cannot load the table: acme/Driver"));
      broken.set(false);
      Client.soon().until(() -> tasks.failures().isEmpty() && thread.get() != null);
      assertThat(thread).hasValue("crossdock: load the table");
    }
  }

  @Test
  void closingWaitsForTheWorkInFlight() {
    AtomicReference<String> state = new AtomicReference<>("new");
    try (BackgroundTasks tasks = new BackgroundTasks()) {
      tasks.repeat(
          Duration.ofHours(1),
          "listen",
          task -> {
            state.set("listening");
            state.set(task.pause(Duration.ofHours(1)) ? "not told to stop" : "stopped");
          });
      Client.soon().until(() -> state.get().equals("listening"));
    }
    assertThat(state).hasValue("stopped");
  }
}
