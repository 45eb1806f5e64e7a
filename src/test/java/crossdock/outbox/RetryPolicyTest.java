package crossdock.outbox;

import static org.assertj.core.api.Assertions.assertThat;

import crossdock.receipt.Attempt;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RetryPolicyTest {
  private static final Instant QUEUED = Instant.parse("2031-04-09T00:00:00Z");

  private static Optional<Duration> pause(
      int number, Duration age, Duration retryAfter, double chance) {
    Instant now = QUEUED.plus(age);
    Attempt failed = new Attempt("p", number, "q", now, "down", now.plus(retryAfter));
    return RetryPolicy.DEFAULT
        .next(QUEUED, failed, chance)
        .map(next -> Duration.between(now, next));
  }

  @ParameterizedTest
  @CsvSource({"1, 0, 1000", "2, 0, 2000", "2, 1, 1000", "5, 0.5, 12000", "9000, 0, 30000"})
  void pausesDoubleToACapAndChanceShortensThem(int number, double chance, long millis) {
    assertThat(pause(number, Duration.ZERO, Duration.ZERO, chance))
        .hasValue(Duration.ofMillis(millis));
  }

  @Test
  void makesItsLastTryAtTheDeadline() {
    assertThat(pause(99, Duration.ofDays(3).minusSeconds(2), Duration.ZERO, 0))
        .hasValue(Duration.ofSeconds(2));
    assertThat(pause(99, Duration.ofDays(3), Duration.ZERO, 0)).isEmpty();
  }

  @Test
  void honoursRetryAfterUnlessItIsPastTheDeadline() {
    assertThat(pause(1, Duration.ZERO, Duration.ofHours(1), 0)).hasValue(Duration.ofHours(1));
    assertThat(pause(1, Duration.ZERO, Duration.ofDays(4), 0)).isEmpty();
  }
}
