package crossdock.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Map;
import org.junit.jupiter.api.Test;

class InspectCommandTest {
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final StringWriter err = new StringWriter();

  private int inspect(String text) {
    InputStream in = new ByteArrayInputStream(text.getBytes(UTF_8));
    return Crossdock.run(
        new Terminal(in, out, new PrintWriter(err), false, Map.of()), "inspect", "-");
  }

  @Test
  void showsOptionsFieldsAndRows() {
    assertThat(inspect("Stock\n\ntown;kg;day\n東京;1,5;31.01.2031\nLeeds;;01.02.2031\n")).isZero();

    assertThat(out.toString(UTF_8))
        .contains(
            "--from csv --in charset=UTF-8 --in delimiter=semicolon",
            "records:read?format=csv&in.charset=UTF-8&in.delimiter=semicolon",
            "in.skip=2")
        .endsWith(
            """
            Fields
              name  likely type           empty  examples
              town  text                  0      東京 | Leeds
              kg    decimal with a comma  1      1,5
              day   date d.M.uuuu         0      31.01.2031 | 01.02.2031

            First rows
              town   kg   day
              東京   1,5  31.01.2031
              Leeds       01.02.2031
            """);
  }

  @Test
  void countsAFieldThatARecordLacksAsEmpty() {
    inspect("[{\"id\":1,\"dock\":{\"no\":7},\"tags\":[\"a\",\"\",\"b\"]},{\"id\":2}]");

    assertThat(out.toString(UTF_8))
        .containsPattern("dock.no +integer +1 +7")
        .containsPattern("tags\\[] +text +1 +a \\| b");
  }

  @Test
  void showsWhatCameBeforeAFault() {
    assertThat(inspect("id,part\n1,bolt\n2,nut\n3,pin\n4,clip,x\n")).isEqualTo(1);

    assertThat(out.toString(UTF_8)).contains("3 before a fault", "bolt");
    assertThat(err.toString()).startsWith("stdin line 5: ");
  }
}
