package crossdock.service.access;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class WrongLoginsTest {
  private static final String HERE = "127.0.0.1";
  private static final Login OLGA = new Login("olga", "olga-password", Role.OPERATOR);

  private Instant now = Instant.parse("2031-04-08T10:00:00Z");
  private final WrongLogins logins = new WrongLogins(() -> now);

  private List<Long> guess(int times) {
    List<Long> delays = new ArrayList<>();
    for (int i = 0; i < times; i++) {
      delays.add(logins.delay(HERE, null).toMillis());
      logins.note(HERE);
    }
    return delays;
  }

  @Test
  void slowsOnlyTheAddressThatGuessesAndOnlyForAWhile() {
    assertThat(guess(10)).containsExactly(0L, 0L, 0L, 0L, 0L, 250L, 500L, 1000L, 2000L, 2000L);
    assertThat(logins.delay("127.0.0.2", OLGA)).isZero();

    now = now.plus(Duration.ofMinutes(11));
    assertThat(logins.delay(HERE, null)).isZero();
  }

  @Test
  void delaysARightLoginLikeAWrongOneOnlyTheFirstTime() {
    guess(10);

    assertThat(logins.delay(HERE, OLGA)).isEqualTo(logins.delay(HERE, null));
    assertThat(logins.delay(HERE, OLGA)).isZero();
    assertThat(logins.delay(HERE, null)).isPositive();
  }
}
