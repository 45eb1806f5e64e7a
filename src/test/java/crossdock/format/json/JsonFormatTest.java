package crossdock.format.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import crossdock.format.conformance.Trial;
import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.Position;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JsonFormatTest {
  @Test
  void keepsTheDigitsOfNumbers() {
    String record = "{\"a\":2500.00,\"b\":7310582946120385571000,\"c\":-0,\"d\":1E+999999999999}";

    assertThat(Trial.of("json").readAsJson(record)).isEqualTo(record);
  }

  @Test
  void writesOneRecordALineOrIndented() {
    String records = "{\"a\":[1],\"b\":\"é\uD83D\uDE00\"}\n{}";

    assertThat(Trial.of("json").writeJson(records))
        .isEqualTo("[\n{\"a\":[1],\"b\":\"é\uD83D\uDE00\"},\n{}\n]\n");
    assertThat(Trial.of("json").out("indent", "true").writeJson("{\"a\":[1]}\n{}"))
        .isEqualTo("[\n  {\n    \"a\": [\n      1\n    ]\n  },\n  {}\n]\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          [{"é":1,}]   | column 9: a value is missing before '}'
          [1 2]        | column 4: found '2' where a comma or the end must be
          [{a:1}]      | column 3: found 'a' where a key in double quotes must be
          [{'a':1}]    | column 3: JSON has no single quotes
          [NaN]        | 'NaN' is not a JSON value
          [017]        | this number is not spelled as JSON asks
          ["C:\\dock"] | this backslash starts no valid escape
          [1] // one   | JSON has no comments
          [1}          | this '}' does not match what is open
          ["a\tb"]     | a text holds a line break or control character
          [{"a":"b     | the JSON stops before it is complete
          [1,          | the JSON stops before it is complete
          """)
  void saysWhatIsWrongInPlainWords(String input, String message) {
    assertThatThrownBy(() -> Trial.of("json").readAsJson(input))
        .hasMessageStartingWith("in line 1")
        .hasMessageContaining(message);
  }

  @Test
  void aRecordKnowsItsSpan() {
    Trial.Result result = Trial.of("json").read("[\n {\"a\":\n1}]".getBytes(UTF_8));

    assertThat(result.records().get(0).position()).isEqualTo(new Position.InText(2, 2, 3, 2));
  }

  @Test
  void readsLinesWithAnyEndsAndBlanks() {
    assertThat(Trial.of("jsonl").readAsJson("\n{\"a\":1}\r\n \r{\"a\":[2]}\r3\n[{\"b\":1},{}]"))
        .isEqualTo("{\"a\":1}\n{\"a\":[2]}\n{\"value\":3}\n{\"b\":1}\n{}");
    assertThat(Trial.of("jsonl").readAsJson("[\"id\"]\n[1]\n")).isEqualTo("{\"id\":1}");
  }

  @Test
  void goesOnAfterABrokenLine() {
    String lines = "{\"a\":\n{\"a\":1}\n{\"a\":2} x\n{\"a\":3,\"a\":4}\n{}{}\n{\"a\":5}";
    List<DataException> faults = new ArrayList<>();

    Trial.Result result = Trial.of("jsonl").readSkipping(lines.getBytes(UTF_8), faults);

    assertThat(result.records())
        .extracting(DataRecord::position)
        .containsExactly(Position.line(2), Position.line(6));
    assertThat(faults)
        .extracting(DataException::position)
        .containsExactly(Position.line(1), Position.line(3), Position.line(4), Position.line(5));
  }

  @Test
  void oneLineIsReadAsItsNameSays() {
    byte[] wrapper = "{\"items\":[1,2]}\n".getBytes(UTF_8);

    assertThat(Trial.of("json").detect("a.jsonl", wrapper).records()).hasSize(1);
    assertThat(Trial.of("json").detect("a.json", wrapper).records()).hasSize(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          a.csv   | [1],[2]~3,4          | csv
          a.yaml  | {a: [b]}             | yaml
          a.yaml  | {"a":1}~---~{"a":2}  | yaml
          a.txt   | {"a":1}              | json
          a.csv   | [~{"a":1}~]          | json
          a.json  | {"a":1}~{"a":2}      | jsonl
          a.jsonl | {~"a":1~}            | json
          a       | {"a":1}~{"a":~{"a":3} | jsonl
          """)
  void isToldFromItsContent(String name, String content, String format) {
    String told;
    try {
      told = Trial.of("json").detect(name, content.replace('~', '\n').getBytes(UTF_8)).format();
    } catch (DataException e) {
      told = e.isSkippable() ? "jsonl" : e.getMessage();
    }

    assertThat(told).isEqualTo(format);
  }
}
