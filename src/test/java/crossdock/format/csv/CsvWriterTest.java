package crossdock.format.csv;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import crossdock.record.Messages;
import crossdock.record.RecordSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CsvWriterTest {
  private static final List<String> AWKWARD =
      List.of(
          "",
          "",
          " ",
          "a",
          "name",
          "id",
          "x y",
          " lead",
          "trail ",
          "1",
          "2031",
          "1,5",
          "2.5",
          "10:30",
          "a,b",
          "a, b",
          "a;b",
          "a|b",
          "a\tb",
          "a: b",
          "#",
          "# note",
          "sep=;",
          "sep=",
          "'",
          "'a'",
          "\"",
          "\\",
          "\\\"",
          "\n",
          "\r",
          "{\"a\":1}",
          "[1]",
          "<a/>",
          "<html>",
          "---",
          "- a",
          "\uFEFFa",
          "é",
          "true",
          "N/A",
          "Not Found",
          "\u0000",
          "\u001A",
          "PK\u0003\u0004",
          "%PDF-1.4",
          "\u001B$B",
          "k-1001",
          "k-1002");

  @ParameterizedTest
  @ValueSource(strings = {"csv", "tsv", "psv"})
  void whatItWritesReadsBackUnaided(String format) {
    Random random = new Random(format.hashCode());
    for (int round = 0; round < 400; round++) {
      List<String> pool =
          Stream.generate(() -> pick(random, AWKWARD)).limit(2 + random.nextInt(8)).toList();
      List<String> header =
          Stream.generate(() -> pick(random, random.nextBoolean() ? pool : AWKWARD))
              .filter(name -> !name.isEmpty())
              .distinct()
              .limit(1 + random.nextInt(3))
              .toList();
      List<List<String>> table = new ArrayList<>(List.of(header));
      Stream.generate(() -> header.stream().map(name -> pick(random, pool)).toList())
          .limit(random.nextInt(6))
          .forEach(table::add);
      byte[] written = Tables.write(format, table);
      String name = random.nextBoolean() ? "t." + format : "body";

      List<List<String>> back = new ArrayList<>();
      assertThatCode(() -> back.addAll(Tables.read(name, written).rows()))
          .as(name + ": " + Messages.oneLine(new String(written, UTF_8)))
          .doesNotThrowAnyException();
      assertThat(back)
          .as(name + ": " + Messages.oneLine(new String(written, UTF_8)))
          .isEqualTo(table);
    }
  }

  private static String pick(Random random, List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private static String csv(List<List<String>> rows, String... options) {
    return new String(Tables.write("csv", rows, options), UTF_8);
  }

  private static String csvOfJson(String json, String... options) {
    Tables.Read read = Tables.read("t.json", json.getBytes(UTF_8));
    return new String(
        Tables.write("csv", RecordSource.of(read.outline(), read.records()), options), UTF_8);
  }

  @Test
  void quotesOnlyWhatNeedsIt() {
    assertThat(csv(List.of(List.of("a", "b"), List.of("x y", "p,q"), List.of("", "=1"))))
        .isEqualTo("a,b\nx y,\"p,q\"\n,=1\n");
  }

  @Test
  void quotesAHeaderThatLooksLikeData() {
    assertThat(csv(List.of(List.of("1", "2"), List.of("3", "4")))).isEqualTo("\"1\",\"2\"\n3,4\n");
  }

  @Test
  void aLongTableKeepsEveryRowWhenItsHeaderIsQuoted() {
    List<List<String>> table =
        IntStream.range(7, 30_000).mapToObj(i -> List.of("" + i, "" + 2 * i)).toList();

    assertThat(Tables.read("t.csv", Tables.write("csv", table)).rows()).isEqualTo(table);
  }

  @Test
  void keepsFormulasAsTextForExcel() {
    assertThat(
            csv(
                List.of(List.of("a", "b"), List.of("=1+1", "-5.5"), List.of("@x", "-2+3")),
                "excel=true"))
        .isEqualTo("\uFEFFa,b\r\n\"'=1+1\",-5.5\r\n\"'@x\",\"'-2+3\"\r\n");
  }

  @Test
  void flattensNestedRecordsUnderTheUnionOfFields() {
    assertThat(csvOfJson("[{\"id\":1,\"dock\":null},{\"dock\":{\"no\":7},\"tags\":[1],\"e\":{}}]"))
        .isEqualTo("id,dock.no,tags,e\n1,,,\n,7,[1],{}\n");
  }

  @Test
  void refusesTwoValuesForOneColumn() {
    assertThatThrownBy(() -> csvOfJson("[{\"a.b\":1,\"a\":{\"b\":2}}]"))
        .hasMessageContainingAll("record 1", "field a.b");
  }

  @Test
  void tellsNullFromEmptyTextOnRequest() {
    assertThat(csvOfJson("[{\"a\":null,\"b\":\"\"}]", "nulls=unquoted")).isEqualTo("a,b\n,\"\"\n");
  }

  @Test
  void namesTheFieldThatACharsetCannotHold() {
    assertThatThrownBy(
            () -> csv(List.of(List.of("id", "who"), List.of("1", "Łukasz")), "charset=latin1"))
        .hasMessageContainingAll("record 1", "field who", "U+0141");
  }

  @Test
  void refusesHalfACharacter() {
    assertThatThrownBy(() -> csv(List.of(List.of("who"), List.of("a\uD83D"))))
        .hasMessageContainingAll("field who", "U+D83D");
  }

  @Test
  void refusesADelimiterInAValueWhereThereAreNoQuotes() {
    assertThatThrownBy(() -> csv(List.of(List.of("a", "b"), List.of("x,y", "")), "quote=none"))
        .hasMessageContainingAll("field a", "needs quotes");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16", "UTF-16LE", "UTF-32BE", "Shift_JIS"})
  void writesLongTextInOtherCharsets(String charset) {
    List<List<String>> table = List.of(List.of("id", "name"), List.of("1", "東京のみなさん".repeat(3000)));

    assertThat(Tables.read("t.csv", Tables.write("csv", table, "charset=" + charset)).rows())
        .isEqualTo(table);
  }
}
