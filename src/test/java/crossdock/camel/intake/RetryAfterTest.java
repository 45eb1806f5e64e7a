package crossdock.camel.intake;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RetryAfterTest {
  private static final Instant NOW = Instant.parse("2031-04-08T10:00:00Z");

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          120                               | 2031-04-08T10:02:00Z
          Wed, 09 Apr 2031 08:49:37 GMT     | 2031-04-09T08:49:37Z
          Wednesday, 09-Apr-31 08:49:37 GMT | 2031-04-09T08:49:37Z
          Sunday, 06-Nov-94 08:49:37 GMT    | 1994-11-06T08:49:37Z
          Wed Apr  9 08:49:37 2031          | 2031-04-09T08:49:37Z
          Sat Apr 19 08:49:37 2031          | 2031-04-19T08:49:37Z
          99999999999999999999999           | 2099-04-26T13:14:07Z
          soon                              | 1970-01-01T00:00:00Z
          -5                                | 1970-01-01T00:00:00Z
          """)
  void readsSecondsAndEachFormOfDate(String value, Instant expected) {
    assertThat(RetryAfter.parse(value, NOW)).isEqualTo(expected);
  }
}
