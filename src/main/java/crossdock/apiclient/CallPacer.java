package crossdock.apiclient;

import crossdock.record.Messages;
import crossdock.record.OutageException;
import crossdock.record.UsageException;
import crossdock.settings.Durations;
import crossdock.settings.SettingGroup;
import crossdock.store.UnavailableException;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Spaces the calls to one API as its rate and its {@code Retry-After} ask, across all threads. */
final class CallPacer {

  private static final Pattern RATE = Pattern.compile("([1-9]\\d{0,8}) ?/ ?([smh])");

  /** Rather than hold a thread for longer, an input waits at its source. */
  private static final Duration LONGEST_PAUSE = Duration.ofMinutes(1);

  private final String api;
  private final long interval;
  private long nextCall = System.nanoTime();
  private long pausedUntil = nextCall;

  private CallPacer(String api, Duration interval) {
    this.api = api;
    this.interval = interval.toNanos();
  }

  static CallPacer of(SettingGroup group) {
    String text = group.text("rate");
    if (text.isEmpty()) {
      return new CallPacer(group.name(), Duration.ZERO);
    }
    Matcher rate = RATE.matcher(text);
    if (!rate.matches()) {
      throw new UsageException(
              "%s takes a rate such as 10/s, 100/m or 5000/h, not %s"
                  .formatted(group.key("rate"), Messages.quote(text)))
          .about(group.key("rate"));
    }
    Duration period = Durations.parse("rate", "1" + rate.group(2));
    return new CallPacer(group.name(), period.dividedBy(Long.parseLong(rate.group(1))));
  }

  /** Holds all calls back for a time. */
  synchronized void pause(Duration time) {
    long until = System.nanoTime() + time.toNanos();
    if (until - pausedUntil > 0) {
      pausedUntil = until;
    }
  }

  /** Returns when a call may be made. */
  void awaitTurn() throws IOException {
    for (long wait = tryTurn(); wait > 0; wait = tryTurn()) {
      try {
        TimeUnit.NANOSECONDS.sleep(wait);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new UnavailableException("the service is stopping", e);
      }
    }
  }

  /** Takes the turn and returns 0, or returns the nanoseconds until it may be free. */
  private synchronized long tryTurn() throws OutageException {
    long now = System.nanoTime();
    if (pausedUntil - now > LONGEST_PAUSE.toNanos()) {
      throw new OutageException("the API " + api + " has asked for a pause of over a minute");
    }
    long wait = Math.max(0, Math.max(pausedUntil - now, nextCall - now));
    if (wait == 0) {
      nextCall = now + interval;
    }
    return wait;
  }
}
