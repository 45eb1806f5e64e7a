package crossdock.format.layout;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import crossdock.format.conformance.Trial;
import crossdock.record.RecordSource;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StructFormatTest {
  private static final String LOG =
      """
      byteOrder: little
      recordTypes:
        header:
          position: first
          code: LG
          fields: [{name: count, type: integer, binary: uint16, counts: entry}]
        entry:
          width: 8
          fields:
            - {name: tag, width: 3}
            - {name: level, type: integer, binary: int16, skip: 1}
            - {name: unit, stored: false, default: mm}
      """;

  private static String read(String schema, String hex) {
    Trial.Result result = Trial.of("struct").schema(schema).read(HexFormat.of().parseHex(hex));
    return Trial.of("jsonl").writeText(Trial.source(result)).strip();
  }

  private static String write(String schema, String json) {
    RecordSource records = Trial.source(Trial.of("jsonl").read(json.getBytes(UTF_8)));
    return HexFormat.of().formatHex(Trial.of("struct").schema(schema).write(records));
  }

  private static String one(String keys) {
    return "byteOrder: big\nfields: [{name: a, " + keys + "}]";
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          type: integer, binary: int8                               | -128 | 80
          type: integer, binary: int24, byteOrder: little           | -2   | feffff
          type: integer, binary: uint64            | 18446744073709551615  | ffffffffffffffff
          type: integer, binary: int64             | -9223372036854775808  | 8000000000000000
          type: number, binary: int32, impliedDecimals: 2           | 2.50 | 000000fa
          type: integer, binary: int16, missingValues: ['', '-1']   | null | ffff
          type: number, binary: float32                             | 0.1  | 3dcccccd
          type: number, binary: float64, byteOrder: little          | -2.0 | 00000000000000c0
          type: number, binary: packed, digits: 6, impliedDecimals: 2 | -1234.50 | 0123450d
          type: integer, binary: unsigned-packed, digits: 3         | 7    | 007f
          type: date, format: '%d%m%Y', binary: packed, digits: 8 | "2031-02-01" | 001022031c
          type: boolean, binary: uint8                              | true | 01
          type: string, width: 4                                    | "é " | c3a92000
          type: string, width: 3, pad: ' '                          | "a"  | 612020
          type: string, format: binary, binary: bytes, width: 2     | "AP8=" | 00ff
          """)
  void storesAValueAndReadsItBack(String keys, String json, String hex) {
    assertThat(write(one(keys), "{\"a\":" + json + "}")).isEqualTo(hex);
    assertThat(read(one(keys), hex)).isEqualTo("{\"a\":" + json + "}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          type: integer, binary: uint8                        | 256      | is outside 0 to 255
          type: integer, binary: uint8                        | null     | cannot hold null
          type: number, binary: float32                       | 16777217 | a float32 would round
          type: number, binary: float64            | 7310582946120385571 | a float64 would round
          type: integer, binary: packed, digits: 2            | 100      | more than 2 digits
          type: integer, binary: unsigned-packed, digits: 2   | -1       | cannot be negative
          type: string, binary: int32                         | "017"    | would not keep its digits
          type: string, width: 1                              | "é"      | takes 2 bytes
          """)
  void neverChangesAValueToFit(String keys, String json, String cause) {
    assertThatThrownBy(() -> write(one(keys), "{\"a\":" + json + "}"))
        .hasMessageContainingAll("record 1, field a: ", cause);
  }

  @Test
  void readsAHeaderAndItsBodyAndCountsForTheHeader() {
    String hex = "4c470200" + "6100000005000000" + "62636400feff0000";
    String json = read(LOG, hex);

    assertThat(json.lines())
        .containsExactly(
            "{\"#type\":\"header\",\"count\":2}",
            "{\"#type\":\"entry\",\"tag\":\"a\",\"level\":5,\"unit\":\"mm\"}",
            "{\"#type\":\"entry\",\"tag\":\"bcd\",\"level\":-2,\"unit\":\"mm\"}");
    assertThat(write(LOG, json.replace(",\"count\":2", ""))).isEqualTo(hex);
  }

  @Test
  void tellsALastRecordByItsPlace() {
    String schema =
        """
        recordTypes:
          body: {fields: [{name: a, width: 2}]}
          sum: {position: last, fields: [{name: b, type: integer, binary: uint8}]}
        """;

    assertThat(read(schema, "616207")).endsWith("\"ab\"}\n{\"#type\":\"sum\",\"b\":7}");
  }

  @ParameterizedTest
  @CsvSource({
    "4c4702006100000005000000, 'byte 0: record 1, field count: the header counts 2, but 1 entry record follows'",
    "4c470100610000, byte 4: the last record has 3 bytes of its 8",
    "00ff0000, byte 0: it starts with the code 0x00FF",
    "4c470100ff00000005000000, 'byte 4: record 2, field tag: the bytes 0xFF are not whole characters'"
  })
  void saysWhereAFileIsBroken(String hex, String message) {
    assertThatThrownBy(() -> read(LOG, hex)).hasMessageContaining(message);
  }

  @Test
  void neverGuessesTheByteOrder() {
    assertThatThrownBy(() -> read("fields: [{name: a, binary: int16}]", "0001"))
        .hasMessageContaining("needs byteOrder");
  }
}
