package crossdock.service.startup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import crossdock.testing.Client;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class StartupTest {
  private final List<String> events = new CopyOnWriteArrayList<>();
  private final Startup startup = new Startup(null);

  private interface Work {
    void run() throws Exception;
  }

  private StartupTask task(String name, boolean required, Work work, String... after) {
    return new StartupTask() {
      @Override
      public String name() {
        return name;
      }

      @Override
      public List<String> after() {
        return List.of(after);
      }

      @Override
      public boolean required() {
        return required;
      }

      @Override
      public void run(Collaborators collaborators) throws IOException {
        try {
          work.run();
        } catch (IOException e) {
          throw e;
        } catch (Exception e) {
          throw new IllegalStateException(e);
        }
        events.add("ran " + name);
      }

      @Override
      public void close() {
        events.add("closed " + name);
      }
    };
  }

  @AfterEach
  void close() {
    startup.close();
  }

  @Test
  void runsIndependentTasksSideBySideAndClosesInReverse() {
    CyclicBarrier together = new CyclicBarrier(2);
    Work meet = () -> together.await(30, TimeUnit.SECONDS);

    startup.run(
        List.of(
            task("last", true, () -> {}, "a", "b"), task("a", true, meet), task("b", true, meet)));
    startup.close();

    assertThat(events.subList(2, 4)).containsExactly("ran last", "closed last");
    assertThat(events.get(5)).isEqualTo(events.get(0).replace("ran", "closed"));
  }

  @Test
  void refusesACycleAndAnUnknownNameBeforeRunningAnything() {
    List<StartupTask> cycle =
        List.of(
            task("free", true, () -> {}),
            task("a", true, () -> {}, "b"),
            task("b", true, () -> {}, "a"));
    List<StartupTask> typo =
        List.of(task("store", true, () -> {}), task("a", true, () -> {}, "stroe"));

    assertThatThrownBy(() -> startup.run(cycle)).hasMessageEndingWith("a after b after a");
    assertThatThrownBy(() -> startup.run(typo)).hasMessageContaining("did you mean 'store'");
    assertThat(events).isEmpty();
  }

  @Test
  void triesAgainWhatIsNotThereYetAndSaysWhatItWaitsFor() {
    AtomicBoolean up = new AtomicBoolean();
    CompletableFuture<Void> run =
        CompletableFuture.runAsync(
            () -> startup.run(List.of(task("erp", true, () -> requireUp(up)))));

    Client.soon()
        .untilAsserted(
            () ->
                assertThat(startup.statuses())
                    .extracting(Startup.Status::detail)
                    .containsExactly("no answer"));
    up.set(true);

    assertThat(run).succeedsWithin(Client.PATIENCE);
    assertThat(startup.statuses()).extracting(Startup.Status::state).containsExactly("done");
  }

  private static void requireUp(AtomicBoolean up) throws IOException {
    if (!up.get()) {
      throw new IOException("no answer");
    }
  }

  @Test
  void onlyARequiredTasksMistakeStopsTheStartEvenWhileAnotherWaits() {
    Work mistake = () -> Integer.parseInt("x");
    Work never = () -> requireUp(new AtomicBoolean());

    startup.run(List.of(task("optional", false, mistake), task("patient", false, never)));
    assertThatThrownBy(
            () -> startup.run(List.of(task("waits", true, never), task("needed", true, mistake))))
        .hasMessageContaining("needed failed");
  }

  @Test
  void closingEndsAStartThatWaits() {
    CompletableFuture<Void> run =
        CompletableFuture.runAsync(
            () -> startup.run(List.of(task("erp", true, () -> requireUp(new AtomicBoolean())))));
    Client.soon()
        .until(
            () -> startup.statuses().stream().anyMatch(status -> status.state().equals("waiting")));

    startup.close();

    assertThatThrownBy(run::join).hasRootCauseInstanceOf(CancellationException.class);
  }
}
