package crossdock.connector;

import crossdock.testing.Relay;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.apache.camel.util.function.ThrowingRunnable;

/**
 * Runs scenarios side by side, a thread for each. What affects them all, such as a kill, is done
 * once, when every scenario that is still running has asked for it.
 */
final class ConformanceRound {
  private final ConformanceService service;
  private final List<Relay> relays;
  private final Lock alone = new ReentrantLock(true);
  private final Phaser phases =
      new Phaser(1) {
        @Override
        protected boolean onAdvance(int phase, int parties) {
          perform();
          return parties == 0;
        }
      };
  private final AtomicReference<ThrowingRunnable<Exception>> asked = new AtomicReference<>();
  private volatile Throwable fault;
  private volatile boolean cutOff;

  /** {@code relays} are those that an outage cuts. */
  ConformanceRound(ConformanceService service, List<Relay> relays) {
    this.service = service;
    this.relays = relays;
  }

  ConformanceService service() {
    return service;
  }

  /**
   * Runs them all, and gives each one's ended run. Afterwards the service and the servers are up.
   */
  List<Future<Object>> run(List<Callable<Object>> scenarios) throws Exception {
    ExecutorService threads = Executors.newCachedThreadPool();
    try {
      phases.bulkRegister(scenarios.size());
      phases.arriveAndDeregister();
      return threads.invokeAll(scenarios.stream().map(this::leavingAfter).toList());
    } finally {
      threads.shutdown();
      service.removeRoutes();
      connect();
      service.start();
    }
  }

  private Callable<Object> leavingAfter(Callable<Object> scenario) {
    return () -> {
      try {
        return scenario.call();
      } finally {
        phases.arriveAndDeregister();
      }
    };
  }

  void awaitRoutes() {
    together(service::awaitRoutes);
  }

  void kill() {
    together(service::close);
  }

  void start() {
    together(service::start);
  }

  void serversDown() {
    together(
        () -> {
          cutOff = true;
          for (Relay relay : relays) {
            relay.down();
          }
        });
  }

  void serversUp() {
    together(this::connect);
  }

  private void connect() throws IOException {
    if (cutOff) {
      cutOff = false;
      for (Relay relay : relays) {
        relay.up();
      }
    }
  }

  /** The service stops one route at a time, so scenarios that hold up a stop take turns. */
  void alone(ThrowingRunnable<Exception> work) throws Exception {
    alone.lock();
    try {
      work.run();
    } finally {
      alone.unlock();
    }
  }

  private void together(ThrowingRunnable<Exception> action) {
    asked.set(action);
    phases.arriveAndAwaitAdvance();
    if (fault != null) {
      throw new AssertionError("a step that the round shares has failed", fault);
    }
  }

  private void perform() {
    ThrowingRunnable<Exception> action = asked.getAndSet(null);
    try {
      if (action != null) {
        action.run();
      }
    } catch (Exception | AssertionError e) {
      fault = e;
    }
  }
}
