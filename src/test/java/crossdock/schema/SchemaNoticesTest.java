package crossdock.schema;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import crossdock.format.conformance.Trial;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SchemaNoticesTest {
  @Test
  void warnsOfKeysThatNothingReads() {
    Trial trial =
        Trial.of("csv").schema("owner: me\nfields:\n- {name: a, width: 3, x-ui: 1, trim: true}");
    trial.read("a\n1\n".getBytes(UTF_8));
    assertThat(trial.notice())
        .contains("line 1: the unknown key 'owner'", "line 3: the unknown key 'trim'")
        .doesNotContain("width", "x-ui");
  }

  @ParameterizedTest
  @ValueSource(strings = {"csv", "jsonl", "xml"})
  void tellsOfAnEmptyInput(String format) {
    Trial trial = Trial.of(format).schema("fields: [{name: a}]");
    assertThat(trial.read(new byte[0]).records()).isEmpty();
    assertThat(trial.notice()).contains("the input is empty");
  }
}
