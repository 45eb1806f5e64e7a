package crossdock.format.document;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import crossdock.format.Limits;
import crossdock.format.conformance.Trial;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every input here is both JSON and YAML, which share the rule. */
class DocumentRecordsTest {
  private static final List<String> FORMATS = List.of("json", "yaml");

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          [{"a":1},{"b":2}]                 |           | {"a":1} {"b":2}             |
          []                                |           |                             |
          {}                                |           | {}                          |
          7                                 |           | {"value":7}                 |
          [1,null,"x"]                      |           | {"value":1} {"value":null} {"value":"x"} |
          {"order":{"id":1}}                |           | {"order":{"id":1}}          |
          {"data":{"items":[{"a":1}]}}      |           | {"a":1}                     | guessed path=/data/items
          {"a/b":[]}                        |           |                             | guessed path=/a~1b
          {"total":5,"lines":[{"a":1}]}     |           | {"total":5,"lines":[{"a":1}]} | read as one record; for one record an item, set path to a list: /lines
          {"total":5,"lines":[{"a":1}]}     | lines     | {"a":1}                     | left out what lies outside the records: total
          {"lines":[1]}                     | /         | {"lines":[1]}               |
          {"lines":null}                    | /lines    |                             |
          {"a":{"b":1}}                     | /a        | {"b":1}                     |
          [{"l":[1]},{"l":[2]}]             | /*/l      | {"value":1} {"value":2}     | joined the items of 2 lists
          [[{"a":1}],[{"a":2}]]             | /1        | {"a":2}                     | left out what lies outside the records: other items
          [["id","n"],[1,"x"],[2]]          |           | {"id":1,"n":"x"} {"id":2}   | guessed header=true
          [["a","a"],[1]]                   |           | {"column_1":"a","column_2":"a"} {"column_1":1} |
          [["a"]]                           |           | {"column_1":"a"}            |
          [["a"],{"b":1}]                   |           | {"column_1":"a"} {"b":1}    |
          """)
  void findsTheRecordsAndSaysHow(String input, String path, String records, String notice) {
    for (String format : FORMATS) {
      Trial trial = path == null ? Trial.of(format) : Trial.of(format).in("path", path);

      assertThat(trial.readAsJson(input).replace('\n', ' '))
          .isEqualTo(requireNonNullElse(records, ""));
      assertThat(trial.notice()).isEqualTo(requireNonNullElse(notice, ""));
    }
  }

  @Test
  void theHeaderOptionOverrulesTheGuess() {
    assertThat(Trial.of("json").in("header", "false").readAsJson("[[\"a\"],[\"b\"]]"))
        .isEqualTo("{\"column_1\":\"a\"}\n{\"column_1\":\"b\"}");
    assertThat(Trial.of("json").in("header", "true").readAsJson("[[2031,2031,null],[5,6,7]]"))
        .isEqualTo("{\"2031\":5,\"2031_2\":6,\"column_3\":7}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          [{"a":1},{"a":1,"a":2}] |        | column 17: the key 'a' appears twice
          {"l":[1],"l":[2]}       |        | column 10: the key 'l' appears twice
          {"l":[1],"l":[2]}       | /l     | column 10: the key 'l' appears twice
          [["a"],[1,2]]           |        | column 8: this row has 2 values, but the header has only 1 name
          {"n":1,"d":{"l":[1]}}   | /items | nothing lies at the path '/items' (likely paths: /d/l)
          """)
  void refusesWithThePlace(String input, String path, String message) {
    for (String format : FORMATS) {
      Trial trial = path == null ? Trial.of(format) : Trial.of(format).in("path", path);

      assertThatThrownBy(() -> trial.readAsJson(input)).hasMessageContaining(message);
    }
  }

  @Test
  void limitsEachRecordAndNotTheWrapper() {
    String items = "[" + "{\"a\":1},".repeat(100) + "{}]";
    for (String format : FORMATS) {
      Trial trial = Trial.of(format).limit(Limits.Limit.RECORD_SIZE, 200);

      assertThat(trial.readAsJson("{\"items\":" + items + "}").lines()).hasSize(101);
      assertThatThrownBy(() -> trial.readAsJson("{\"n\":1,\"items\":" + items + "}"))
          .hasMessageContaining("use --in path=PATH with one of /items")
          .hasMessageContaining("crossdock.limits.recordSize");
    }
  }

  @Test
  void refusesEndlessNestingByName() {
    for (String format : FORMATS) {
      for (String opening : List.of("[", "{\"a\":")) {
        assertThatThrownBy(() -> Trial.of(format).readAsJson(opening.repeat(100_000)))
            .hasMessageContaining("crossdock.limits.depth");
      }
    }
  }
}
