package crossdock.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import crossdock.record.Scalar;
import crossdock.record.TextValue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JsonChecksTest {
  private static Scalar inMySql(String json) {
    return JsonChecks.withFloatingNumbers(new ValueChecks("v", "json"), TextValue.of(json));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"[0.1, 1.50, 1e300]", "18446744073709551615", "[{\"a\": 1}, {\"a\": 1}]", "{"})
  void passesWhatIsKeptOrRefusedByTheServer(String json) {
    assertThat(inMySql(json).text()).isEqualTo(json);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"[0.12345678901234567891]", "18446744073709551617", "-9223372036854775809"})
  void refusesANumberThatWouldBecomeFloatingPoint(String json) {
    assertThatThrownBy(() -> inMySql(json)).hasMessageContaining("would be rounded in the json");
  }

  @Test
  void refusesAKeyThatIsRepeatedInAnotherSpelling() {
    assertThatThrownBy(() -> inMySql("{\"a\": {}, \"\\u0061\": 2}"))
        .hasMessageContaining("repeats the key 'a'");
  }
}
