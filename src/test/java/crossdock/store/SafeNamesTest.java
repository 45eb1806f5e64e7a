package crossdock.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SafeNamesTest {
  @ParameterizedTest
  @CsvSource({
    "../../etc/a.csv, a.csv",
    "C:\\in\\a.csv, a.csv",
    "'..', ''",
    ".hidden, hidden",
    "'a\nb.csv', a_b.csv",
    "größe 😀.csv, größe 😀.csv"
  })
  void aSendersNameIsOnePlainName(String given, String safe) {
    assertThat(SafeNames.fromSender(given)).isEqualTo(safe);
  }

  @Test
  void aMarkGoesBeforeTheExtensionsAndAlwaysFits() {
    assertThat(SafeNames.marked("a.b.csv.gz", "id")).isEqualTo("a.b-id.csv.gz");
    assertThat(
            SafeNames.marked("東".repeat(300) + ".csv", Ids.next(Instant.EPOCH))
                .concat(".error.txt")
                .getBytes(UTF_8)
                .length)
        .isLessThan(255);
  }
}
