package crossdock.format.csv;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import crossdock.convert.Converter;
import crossdock.convert.Job;
import crossdock.convert.ReadRequest;
import crossdock.format.ByteSource;
import crossdock.format.Input;
import crossdock.format.Limits;
import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.Position;
import crossdock.record.RecordReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CsvReaderTest {
  private static final String MANY_ROWS = "1,plain\n".repeat(30_000);

  @Test
  void aPositionSpansTheLinesOfItsRow() {
    assertThat(Tables.read("Stock list\n\na,b\n1,\"x\r\ny\"\n\n2,z").records())
        .extracting(DataRecord::position)
        .containsExactly(Position.lines(4, 5), Position.line(7));
  }

  @Test
  void goesOnAfterARowThatDoesNotFit() throws IOException {
    byte[] text = "a,b\n1,\"x\ny\",3\n4,5\n6".getBytes(UTF_8);
    List<Object> met = new ArrayList<>();
    try (Job job = Tables.job("t.csv");
        RecordReader reader =
            new Converter(Tables.FORMATS, Limits.DEFAULT)
                .read(new Input("t.csv", "", ByteSource.of(text)), ReadRequest.UNAIDED, job)
                .records()
                .open()) {
      for (int i = 0; i < 4; i++) {
        try {
          met.add(String.valueOf(reader.next()));
        } catch (DataException e) {
          assertThat(e.isSkippable()).isTrue();
          met.add(e.position());
        }
      }
    }

    assertThat(met)
        .containsExactly(Position.lines(2, 3), "{a=\"4\", b=\"5\"}", Position.line(5), "null");
  }

  @Test
  void findsBackslashEscapesThatFirstAppearFarDown() {
    assertThat(Tables.read("id,part\n" + MANY_ROWS + "2,\"5\\\" bolt\"\n").rows())
        .last()
        .isEqualTo(List.of("2", "5\" bolt"));
  }

  @Test
  void keepsAnUnnamedColumnWhoseOnlyValueIsFarDown() {
    assertThat(Tables.read("id,part,\n" + MANY_ROWS.replace("\n", ",\n") + "2,nut,late\n").rows())
        .last()
        .isEqualTo(List.of("2", "nut", "late"));
  }

  @Test
  void findsTheDelimiterBelowALongRunOfComments() {
    assertThat(Tables.read("# a note\n".repeat(20_000) + "id;part\n1;bolt\n").shown())
        .isEqualTo("[id][part] / [1][bolt]");
  }

  @Test
  void anOpenQuoteStopsAtTheLimitOfARecord() {
    byte[] text = ("id,part\n1,\"hose\n" + MANY_ROWS).getBytes(UTF_8);
    Limits limits = Limits.from(name -> name.endsWith("recordSize") ? "1KB" : null);

    assertThatThrownBy(() -> Tables.read(new Input("t.csv", "", ByteSource.of(text)), limits))
        .hasMessageContainingAll("line 2", "a quote opens here", "recordSize");
  }

  @ParameterizedTest
  @ValueSource(strings = {",", ";", "\t"})
  void tooManyColumnsAreNotReadAsOne(String delimiter) {
    assertThatThrownBy(() -> Tables.read(("a" + delimiter).repeat(20_001) + "\n"))
        .hasMessageContaining("crossdock.limits.fields");
  }

  @Test
  void nestsDottedColumnsOnRequest() {
    String text = "id,dock.site,dock.gate.no,no.\n1,east,7,x\n";

    assertThat(Tables.read(text, "unflatten=true", "types=infer").records().get(0))
        .hasToString(
            "{id=IntegerValue[text=1], dock={site=\"east\", gate={no=IntegerValue[text=7]}}, no.=\"x\"}");
    assertThat(Tables.read(text).outline().fields().names()).contains("dock.gate.no");
  }

  @Test
  void refusesToNestAColumnInOneThatHasAValue() {
    assertThatThrownBy(() -> Tables.read("a,a.b\n1,\n,2\n3,4\n", "unflatten=true"))
        .hasMessageContainingAll("line 4", "field a");
  }
}
