package crossdock.service.access;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Counts wrong names and passwords, and says how long a login from an address that has sent many
 * must wait for its answer. A right password is never refused, so nobody can be locked out.
 *
 * <p>One wrong login a minute is logged, so that guessing cannot flood the log. The name is left
 * out, since it is sometimes a password typed in the wrong field.
 */
final class WrongLogins {
  private static final Logger LOG = LoggerFactory.getLogger(WrongLogins.class);
  private static final Duration QUIET = Duration.ofMinutes(1);
  private static final Duration REMEMBERED = Duration.ofMinutes(10);
  private static final Duration FIRST_DELAY = Duration.ofMillis(250);
  private static final int MOST_DOUBLINGS = 3;
  private static final int UNDELAYED = 5;
  private static final int MOST_ADDRESSES = 10_000;

  private final InstantSource clock;

  /** The address that was seen longest ago comes first. */
  private final Map<String, Client> clients = new LinkedHashMap<>(16, 0.75f, true);

  private long count;
  private Instant lastLogged = Instant.EPOCH;

  private static final class Client {
    private final Set<String> loggedIn = new HashSet<>();
    private long wrong;
    private Instant lastWrong = Instant.EPOCH;
  }

  WrongLogins(InstantSource clock) {
    this.clock = clock;
  }

  /**
   * How long a login from this address waits. A right one waits too, or a guesser could tell a
   * wrong one by the silence, unless it has been used from there before: behind a proxy, all share
   * an address.
   *
   * @param login null if the name or password is wrong, or not yet checked
   */
  synchronized Duration delay(String address, @Nullable Login login) {
    Client client = client(address);
    boolean known = login != null && !client.loggedIn.add(login.name());
    return known || client.wrong < UNDELAYED
        ? Duration.ZERO
        : FIRST_DELAY.multipliedBy(1L << Math.min(client.wrong - UNDELAYED, MOST_DOUBLINGS));
  }

  synchronized void note(String address) {
    Instant now = clock.instant();
    Client client = client(address);
    client.wrong++;
    client.lastWrong = now;
    count++;
    if (!now.isBefore(lastLogged.plus(QUIET))) {
      lastLogged = now;
      LOG.warn("A wrong name or password came by HTTP from {} ({} so far)", address, count);
    }
  }

  synchronized long count() {
    return count;
  }

  private Client client(String address) {
    Client client = clients.computeIfAbsent(address, key -> new Client());
    if (clients.size() > MOST_ADDRESSES) {
      clients.remove(clients.keySet().iterator().next());
    }
    if (client.wrong > 0 && clock.instant().isAfter(client.lastWrong.plus(REMEMBERED))) {
      client.wrong = 0;
    }
    return client;
  }
}
