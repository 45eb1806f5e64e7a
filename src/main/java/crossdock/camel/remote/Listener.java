package crossdock.camel.remote;

import crossdock.camel.intake.Failures;
import crossdock.camel.intake.Intake;
import crossdock.camel.intake.ReceiptInterceptor;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.apache.camel.Endpoint;
import org.apache.camel.Processor;
import org.apache.camel.support.DefaultConsumer;

/**
 * A route's threads at a broker. They connect in the background, so a broker that is down does not
 * keep the service from starting, and connect again after any fault. Stopping waits for the
 * messages in hand.
 */
public abstract class Listener extends DefaultConsumer {
  /** How long to wait for a message before looking whether to stop. */
  protected static final Duration POLL = Duration.ofMillis(250);

  /** How long a message waits that could not be taken. */
  protected static final Duration PAUSE = Duration.ofMillis(500);

  private static final Duration AFTER_FAULT = Duration.ofSeconds(2);

  private final Intake intake;
  private final MessageDoor door;
  private final Processor steps;
  private final int count;
  private final List<Thread> threads = new ArrayList<>();
  private volatile CountDownLatch stopping = new CountDownLatch(0);

  protected Listener(Endpoint endpoint, Processor steps, Intake intake, int count) {
    super(endpoint, steps);
    this.intake = intake;
    this.steps = steps;
    this.door = new MessageDoor(endpoint, ReceiptInterceptor.routeOf(steps), intake);
    this.count = Math.max(1, count);
  }

  /** Connects, and takes messages for as long as {@link #rest} says to go on. */
  protected abstract void listen() throws Exception;

  /** What went wrong, for users. */
  protected abstract String explain(Throwable fault);

  protected final MessageDoor door() {
    return door;
  }

  protected final Processor steps() {
    return steps;
  }

  protected final void waiting(String reason) {
    intake.log().waiting(ReceiptInterceptor.routeOf(steps), intake.secrets().hide(reason));
  }

  /** Waits, and says whether to go on. */
  protected final boolean rest(Duration time) {
    try {
      return !stopping.await(time.toMillis(), TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }

  @Override
  protected void doStart() throws Exception {
    super.doStart();
    stopping = new CountDownLatch(1);
    for (int i = 0; i < count; i++) {
      Thread thread =
          new Thread(this::run, "crossdock-listener-" + ReceiptInterceptor.routeOf(steps));
      thread.setDaemon(true);
      threads.add(thread);
      thread.start();
    }
  }

  private void run() {
    do {
      try {
        listen();
      } catch (Exception | OutOfMemoryError e) {
        if (rest(Duration.ZERO)) {
          waiting(Failures.unavailable(e).map(Throwable::getMessage).orElseGet(() -> explain(e)));
        }
      }
    } while (rest(AFTER_FAULT));
  }

  @Override
  protected void doStop() throws Exception {
    stopping.countDown();
    List<Thread> ending = List.copyOf(threads);
    threads.clear();
    long seconds = getEndpoint().getCamelContext().getShutdownStrategy().getTimeout();
    for (Thread thread : ending) {
      TimeUnit.SECONDS.timedJoin(thread, seconds);
    }
    super.doStop();
  }
}
