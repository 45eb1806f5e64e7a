package crossdock.format.yaml;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import crossdock.format.Likeness;
import crossdock.format.Limits;
import crossdock.format.Sample;
import crossdock.format.conformance.Samples;
import crossdock.format.conformance.Trial;
import crossdock.record.Outline;
import crossdock.record.Position;
import crossdock.record.RecordSource;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.yaml.snakeyaml.Yaml;

class YamlFormatTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          [no, on, 12:30, 2031-01-02, 1_000, "1"] | ['no','on','12:30','2031-01-02','1_000','1'] |
          [~, Null, TRUE, false]                  | [null,null,true,false] |
          [2500.00, +12, .5, 5., -1.e3, 0, 0.10]  | [2500.00,12,0.5,5.0,-1.0e3,0,0.10] |
          [0x1F, 0o17, !!int 017, !!float 1]      | [31,15,17,1] |
          [017, -00.5]                            | ['017','-00.5'] | kept numbers with leading zeros as text
          [!!str 1, ! 2, !!binary aGk=]           | ['1','2','aGk='] |
          [!money 5, !!python/tuple [1]]          | ['5',[1]] | kept the values but not the tags !money, !!python/tuple
          {017: a, true: b, "<<": c}              | {'017':'a','true':'b','<<':'c'} |
          [&a {b: &c 1}, *a, *c, {*c : 2}]        | [{'b':1},{'b':1},1,{'1':2}] |
          [&a {x: 1, y: 1}, {<<: [*a, {y: 3, z: 3}], x: 2}] | [{'x':1,'y':1},{'x':2,'y':1,'z':3}] |
          [&a {<<: {x: [1]}}, {<<: *a}]           | [{'x':[1]},{'x':[1]}] |
          """)
  void readsByTheCoreSchemaAndLosesNoDigit(String value, String json, String notice) {
    Trial trial = Trial.of("yaml");

    assertThat(trial.readAsJson("- v: " + value).replace('"', '\''))
        .isEqualTo("{'v':" + json + "}");
    assertThat(trial.notice()).isEqualTo(requireNonNullElse(notice, ""));
  }

  @Test
  void readsEveryDocumentAndPassesOverEmptyOnes() {
    assertThat(Trial.of("yaml").readAsJson("---\na: [1]\n---\n---\n- b: 2\n- c\n---\n# end\n"))
        .isEqualTo("{\"a\":[1]}\n{\"b\":2}\n{\"value\":\"c\"}");
  }

  @Test
  void recordsAtAPathCanUseAnchorsOutsideIt() {
    String input = "base: &base {site: east}\nitems:\n- {<<: *base, id: 1}\n";

    assertThat(Trial.of("yaml").in("path", "/items").readAsJson(input))
        .isEqualTo("{\"id\":1,\"site\":\"east\"}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          b: "open~c: 1 | a quote opens here and never closes
          b: c: d       | a colon stands where no key can end
          \\tb: 1       | a tab stands where YAML allows only spaces
          b~c: 1        | this line is neither a key nor an item
          - b           | this does not fit under the lines above it
          b: @c         | no value can start with '@'
          b: "C:\\q"    | this backslash starts no valid escape
          b: [1         | the YAML stops before it is complete
          b: *c         | no anchor before this alias is named 'c'
          b: &c [*c]    | the alias 'c' is inside its own anchor
          [b]: 1        | a list or mapping stands as a key
          <<: 1         | the merge key << takes a mapping
          b: !!int x    | 'x' does not fit its tag !!int
          a: 2          | the key 'a' appears twice
          b: x\1y       | YAML does not allow the character U+0001
          """)
  void saysWhatIsWrongAndWhere(String line, String message) {
    String input = "a: \"1\"\n" + line.replace('~', '\n').replace("\\t", "\t");

    assertThatThrownBy(() -> Trial.of("yaml").readAsJson(input))
        .hasMessageStartingWith("in line 2")
        .hasMessageContaining(message);
  }

  @Test
  void refusesAliasesThatMultiply() {
    StringBuilder laughs = new StringBuilder("a0: &a0 [x, x, x, x, x, x, x, x, x]\n");
    for (int i = 1; i < 12; i++) {
      laughs.append("a%d: &a%d [%s]\n".formatted(i, i, ("*a" + (i - 1) + ",").repeat(9)));
    }
    String wide = "- &a {b: [" + "1,".repeat(20_000) + "]}\n" + "- *a\n".repeat(20_000);

    assertThatThrownBy(() -> Trial.of("yaml").readAsJson(laughs.toString()))
        .hasMessageContaining("crossdock.limits.aliasExpansion");
    assertThatThrownBy(() -> Trial.of("yaml").in("path", "/x").readAsJson(wide))
        .hasMessageContaining("crossdock.limits.aliasExpansion");
  }

  @Test
  void aLongListMayAnchorEveryItem() {
    String items =
        IntStream.range(0, 500)
            .mapToObj(i -> "- {a: &n%d [%d], b: *n%d}\n".formatted(i, i, i))
            .collect(Collectors.joining());

    assertThat(Trial.of("yaml").limit(Limits.Limit.ALIAS_EXPANSION, 50).readAsJson(items))
        .endsWith("{\"a\":[499],\"b\":[499]}");
  }

  @Test
  void aRecordKnowsItsSpan() {
    Trial.Result result = Trial.of("yaml").read("- a: 1\n  b: 22\n\n- a: 3\n".getBytes(UTF_8));

    assertThat(result.records().get(0).position()).isEqualTo(new Position.InText(1, 3, 2, 7));
  }

  @Test
  void writesAListOrDocuments() {
    String records = "{\"id\":1,\"ok\":\"no\",\"l\":[{\"a\":null,\"b\":[]},[2]]}\n{}";

    assertThat(Trial.of("yaml").writeJson(records))
        .isEqualTo("- id: 1\n  ok: \"no\"\n  l:\n    - a: null\n      b: []\n    - - 2\n- {}\n");
    assertThat(Trial.of("yaml").out("documents", "true").writeJson("{\"a\":{\"b\":1}}\n{}"))
        .isEqualTo("---\na:\n  b: 1\n---\n{}\n");
  }

  @Test
  void aReaderOfTheOlderYamlSeesTheSameValues() {
    for (String text : Stream.concat(Samples.TEXTS.stream(), Samples.NAMES.stream()).toList()) {
      RecordSource source =
          RecordSource.of(Outline.UNDECLARED, List.of(Samples.record(text, text)));

      Object read = new Yaml().load(Trial.of("yaml").writeText(source));

      assertThat(read).isEqualTo(List.of(Map.of(text, text)));
    }
    Object numbers = new Yaml().load(Trial.of("yaml").writeJson("{\"a\":[1e3,2.5E-1,7]}"));
    assertThat(numbers).isEqualTo(List.of(Map.of("a", List.of(1000.0, 0.25, 7))));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ---~a              | LIKELY
          - id: 1~  a: b     | LIKELY
          id: 1~items:~- a   | LIKELY
          id,note~1,a: b     | POSSIBLE
          note: a~id,part    | POSSIBLE
          plain              | POSSIBLE
          """)
  void isRecognisedByItsOutermostLines(String lines, Likeness likeness) {
    String text = lines.replace('~', '\n');
    Sample sample = new Sample(ByteBuffer.wrap(text.getBytes(UTF_8)), text, true);

    assertThat(new YamlFormat().recognise(sample)).isEqualTo(likeness);
  }
}
