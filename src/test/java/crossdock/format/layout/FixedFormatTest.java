package crossdock.format.layout;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import crossdock.format.conformance.Trial;
import crossdock.record.DataException;
import crossdock.record.RecordSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FixedFormatTest {
  private static final String PARTS =
      """
      fields:
        - {name: id, type: integer, width: 4, pad: "0"}
        - {name: label, width: 6}
        - {name: price, type: number, width: 6, pad: "0", impliedDecimals: 2}
      """;
  private static final String BATCH =
      """
      recordTypes:
        header: {code: H, position: first, fields: [{name: day, type: date, format: "%Y%m%d", width: 8}]}
        detail: {code: D, fields: [{name: part, width: 4}, {name: qty, type: integer, width: 2}]}
        trailer: {code: T, fields: [{name: count, type: integer, width: 3, pad: "0", counts: detail}]}
      """;
  private static final String BOLT = "{\"id\":7,\"label\":\"größe\",\"price\":-12.50}";

  private static Trial fixed(String schema) {
    return Trial.of("fixed").schema(schema);
  }

  private static String one(String keys) {
    return "fields: [{name: a, " + keys + "}]";
  }

  @Test
  void padsAndImpliesDecimals() {
    assertThat(fixed(PARTS).writeJson(BOLT)).isEqualTo("0007größe -01250\n");
    assertThat(fixed(PARTS).readAsJson("0007größe -01250\r\n")).isEqualTo(BOLT);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          type: number, width: 5, impliedDecimals: 1, sign: overpunch, pad: '0' | -12.3 | '0012L'
          type: integer, width: 3, sign: overpunch, pad: '0'                    | 40    | '04{'
          type: number, width: 6, sign: trailing, decimalChar: ','              | -1.50 | ' 1,50-'
          type: number, width: 4, impliedDecimals: 1, missingValues: ['9999']   | null  | '9999'
          type: integer, width: 3, pad: '0'                                     | null  | '   '
          type: string, width: 4, pad: '0'                                      | "0"   | '0000'
          type: string, width: 4, pad: '*', align: right                        | "a "  | '**a '
          type: string, width: 3, align: left                                   | " a"  | ' a '
          type: string, width: 2, start: 3                                      | "🚚"  | '  🚚 '
          type: date, format: '%d%m%y', width: 6, pad: '0'               | "2031-02-01" | '010231'
          """)
  void spellsAValueAndReadsItBack(String keys, String json, String line) {
    assertThat(fixed(one(keys)).writeJson("{\"a\":" + json + "}")).isEqualTo(line + "\n");
    assertThat(fixed(one(keys)).readAsJson(line + "\n")).isEqualTo("{\"a\":" + json + "}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          width: 3                                   | "bolt" | takes 4 characters, but the width is 3
          width: 5                                   | "a "   | could not be told from its padding
          width: 5, pad: '0'                         | "017"  | could not be told from its padding
          width: 5                                   | "a\\nb" | cannot hold the character U+000A
          type: number, width: 9, impliedDecimals: 2 | 1.005  | has more than 2 decimals
          type: integer, width: 3, pad: '0'          | -100   | but the width is 3
          """)
  void neverChangesAValueToFit(String keys, String json, String cause) {
    assertThatThrownBy(() -> fixed(one(keys)).writeJson("{\"a\":" + json + "}"))
        .hasMessageContaining("record 1, field a: ")
        .hasMessageContaining(cause);
  }

  @Test
  void refusesAFieldThatHasNoPlace() {
    assertThatThrownBy(() -> fixed(PARTS).writeJson("{\"id\":1,\"note\":\"x\"}"))
        .hasMessageContaining("field note: the layout has no place");
  }

  @Test
  void countsWidthsInBytes() {
    String line = "0007größe-01250\n";
    String schema = PARTS.replace("label, width: 6", "label, width: 7");

    assertThat(fixed(schema).out("widthUnit", "bytes").writeJson(BOLT)).isEqualTo(line);
    assertThat(fixed(schema).in("widthUnit", "bytes").readAsJson(line)).isEqualTo(BOLT);
    assertThatThrownBy(() -> fixed(schema).readAsJson(line))
        .hasMessageContainingAll("line 1", "use --in widthUnit=bytes");
  }

  @Test
  void readsTrimmedLinesAndPassesOverTitles() {
    Trial trial = fixed(PARTS).in("skip", "1");

    assertThat(trial.readAsJson("Parts\n0001nut\n  \n0002\n\u001A"))
        .isEqualTo(
            "{\"id\":1,\"label\":\"nut\",\"price\":null}\n{\"id\":2,\"label\":null,\"price\":null}");
    assertThat(trial.notice()).isEqualTo("passed over 1 empty line");
  }

  @Test
  void goesOnAfterALineThatDoesNotFit() {

    String lines = "0001nut   000100x\n0002pin   0001\n0003bar   1.00  \n0004rod   000400\n";

    DataException all =
        catchThrowableOfType(DataException.class, () -> fixed(PARTS).readAsJson(lines));
    assertThat(all.faults().stream().map(DataException::describe))
        .satisfiesExactly(
            fault -> assertThat(fault).contains("line 1", "'x' stands beyond"),
            fault -> assertThat(fault).contains("line 2", "price: the line ends inside"),
            fault -> assertThat(fault).contains("line 3", "price: '1.00' is not just digits"));
  }

  @Test
  void refusesAnInputThatWasCutOff() {
    assertThatThrownBy(() -> fixed(PARTS).readAsJson("0001nut   000100\n0002pi"))
        .hasMessageContainingAll("line 2", "cut off");
  }

  @ParameterizedTest
  @CsvSource({"bytes,none", "bytes,lf", "characters,none", "characters,crlf"})
  void keepsEbcdicWithOrWithoutLines(String unit, String lineEnd) {
    RecordSource records =
        Trial.source(fixed(PARTS).read("0007größe -01250\n0008nut   000001\n".getBytes(UTF_8)));
    byte[] bytes =
        fixed(PARTS)
            .out("charset", "IBM037")
            .out("widthUnit", unit)
            .out("lineEnd", lineEnd)
            .write(records);

    assertThat(bytes).startsWith(0xF0, 0xF0, 0xF0, 0xF7, 0x87);
    Trial reading = fixed(PARTS).in("charset", "IBM037").in("widthUnit", unit);
    assertThat(fixed(PARTS).write(Trial.source(reading.read(bytes))))
        .isEqualTo(fixed(PARTS).write(records));
    assertThatThrownBy(() -> fixed(PARTS).read(bytes)).hasMessageContaining("charset=IBM037");
  }

  @Test
  void tellsTypesByTheirCodeAndFillsInTheCount() {
    String text = "H20310201\nDbolt 4\nDnut 12\nT002\n";
    String json = fixed(BATCH).readAsJson(text);

    assertThat(json.lines())
        .hasSize(4)
        .contains("{\"#type\":\"detail\",\"part\":\"nut\",\"qty\":12}");
    assertThat(fixed(BATCH).writeJson(json.replace(",\"count\":2", ""))).isEqualTo(text);
    assertThatThrownBy(() -> fixed(BATCH).writeJson(json.replace("\"count\":2", "\"count\":3")))
        .hasMessageContaining("field count: the trailer counts 3, but 2 detail records precede it");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          H20310201/Dbolt 4/T002/        | line 3: record 3, field count: the trailer counts 2, but 1 detail record
          H20310201/Dbolt 4/             | line 2: the records end without their trailer
          H20310201/T000/Dbolt 4/        | line 3: the records end without their trailer
          Dbolt 4/T001/                  | line 1: it starts with the code 'D'
          H20310201/Xbolt 4/T000/        | line 2: the code 'X' is not known
          H20310201/H20310201/T000/      | line 2: one header record must come first
          """)
  void refusesABrokenBatch(String lines, String message) {
    assertThatThrownBy(() -> fixed(BATCH).readAsJson(lines.replace('/', '\n')))
        .hasMessageContaining(message);
  }

  @Test
  void laysFieldsAroundACodeInTheMiddle() {
    String schema =
        "codeStart: 3\nrecordTypes: {x: {code: X, fields: [{name: a, width: 2}, {name: b, width: 1}]}}";

    assertThat(fixed(schema).readAsJson("12X3\n"))
        .isEqualTo("{\"#type\":\"x\",\"a\":\"12\",\"b\":\"3\"}");
  }

  @Test
  void explainsMistakesInTheLayout() {
    assertThatThrownBy(() -> Trial.of("fixed").readAsJson("a")).hasMessageContaining("--schema");
    assertThatThrownBy(() -> fixed(one("type: string")).readAsJson("a"))
        .hasMessage("layout.yaml line 1: the field 'a' needs the key width, of 1 or more");
    assertThatThrownBy(() -> fixed(one("widht: 3")).readAsJson("a"))
        .hasMessageContaining("did you mean 'width'?");
    assertThatThrownBy(() -> fixed(BATCH.replace("code: T", "code: DT")).readAsJson("a"))
        .hasMessageContaining("detail and trailer cannot be told apart");
  }
}
