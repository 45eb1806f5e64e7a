package crossdock.schema.infer;

import static org.assertj.core.api.Assertions.assertThat;

import crossdock.format.csv.Tables;
import crossdock.record.DecimalValue;
import crossdock.record.Kind;
import crossdock.record.Scalar;
import crossdock.record.TextValue;
import crossdock.record.Value;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProfileTest {
  private static Tables.Read column(String values) {
    return Tables.read("id\tv\n1\t" + values.replace("|", "\n1\t") + "\n", "types=infer");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '^',
      textBlock =
          """
          1|-20|7310582946120385571123 ^ INTEGER ^ 1|-20|7310582946120385571123
          2500.00|3|.5|1.5e-3          ^ DECIMAL ^ 2500.00|3|0.5|1.5e-3
          1.234|2.500                  ^ DECIMAL ^ 1.234|2.500
          1,5|1,234                    ^ DECIMAL ^ 1.5|1.234
          0,125|1,234                  ^ DECIMAL ^ 0.125|1.234
          1,234|1,234,567              ^ INTEGER ^ 1234|1234567
          1,234.50|7                   ^ DECIMAL ^ 1234.50|7
          1.234,50|1.000               ^ DECIMAL ^ 1234.50|1000
          1 234,5|12                   ^ DECIMAL ^ 1234.5|12
          Yes|no                       ^ BOOLEAN ^ true|false
          TRUE|TRUE                    ^ BOOLEAN ^ true|true
          01/02/2031|13/02/2031        ^ DATE    ^ 2031-02-01|2031-02-13
          1/2/2031|2/13/2031           ^ DATE    ^ 2031-01-02|2031-02-13
          31.01.2031|01.02.2031        ^ DATE    ^ 2031-01-31|2031-02-01
          3 May 2031|4 APR 2031        ^ DATE    ^ 2031-05-03|2031-04-04
          09:30|10:00:01.25            ^ TIME    ^ 09:30:00|10:00:01.25
          2031-01-02 03:04:05          ^ TIMESTAMP ^ 2031-01-02T03:04:05
          1/13/2031 1:05 PM            ^ TIMESTAMP ^ 2031-01-13T13:05:00
          2031-01-02T03:04:05+02:00    ^ OFFSET_TIMESTAMP ^ 2031-01-02T03:04:05+02:00
          """)
  void typesAColumnThatReadsOneWay(String values, Kind kind, String expected) {
    List<Value> typed = column(values).records().stream().map(record -> record.value(1)).toList();

    assertThat(typed).extracting(Value::kind).containsOnly(kind);
    assertThat(typed)
        .extracting(value -> ((Scalar) value).text())
        .containsExactly(expected.split("\\|"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "250|017",
        "+4912|+4913",
        "1|2|x",
        "12E3|4E1",
        "1.5|1,5",
        "12,34,56",
        "NO|NO",
        "N|N",
        "1.",
        "30.01.2031|31.02.2031",
        "13/01/31",
        "13/01/2031|01/13/2031",
        "2031-01-02|2031-01-02T03:04"
      })
  void keepsTextThatWouldLoseOrChangeSomething(String values) {
    assertThat(column(values).records())
        .extracting(record -> record.value(1))
        .isEqualTo(Stream.of(values.split("\\|")).map(TextValue::of).toList());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '^',
      value = {"1,234|12 ^ comma", "01/02/2031|03/03/2031 ^ day and month"})
  void saysWhyAColumnThatReadsTwoWaysStaysText(String values, String why) {
    Tables.Read read = column(values);

    assertThat(read.records().get(0).value(1).kind()).isEqualTo(Kind.TEXT);
    assertThat(read.notice()).contains("kept 'v' as text", why);
  }

  @Test
  void doubtsAPointBesideDecimalCommas() {
    Tables.Read read = Tables.read("qty;price\n1.200;2,5\n", "types=infer");

    assertThat(read.records().get(0).values())
        .containsExactly(TextValue.of("1.200"), new DecimalValue("2.5"));
  }

  @Test
  void theLastValueCountsAsMuchAsTheFirst() {
    assertThat(column("1|".repeat(30_000) + "02").records().get(0).value(1))
        .isEqualTo(TextValue.of("1"));
  }

  @Test
  void anEmptyCellIsNullOnlyInATypedColumn() {
    assertThat(Tables.read("a,b,c\n1,x,\n,,z\n", "types=infer").shown())
        .isEqualTo("[a][b][c] / [1][x][] / [<null>][][z]");
  }
}
