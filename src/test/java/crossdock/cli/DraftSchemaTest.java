package crossdock.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DraftSchemaTest {
  @TempDir Path folder;
  private String draft;

  private String run(String... arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    StringWriter err = new StringWriter();
    Terminal terminal =
        new Terminal(InputStream.nullInputStream(), out, new PrintWriter(err), false, Map.of());
    assertThat(Crossdock.run(terminal, arguments)).as(err + " " + draft).isZero();
    return out.toString(UTF_8);
  }

  /** The input as JSON Lines, under the schema that was drafted from it. */
  private String underOwnDraft(String name, String text) throws IOException {
    String input = Files.writeString(folder.resolve(name), text).toString();
    draft = run("inspect", input, "--draft-schema");
    String schema = Files.writeString(folder.resolve("draft.yaml"), draft).toString();
    return run("convert", input, "-", "--to", "jsonl", "--schema", schema);
  }

  @Test
  void typesEachColumnAndLeavesPostcodesText() throws IOException {
    underOwnDraft("a.csv", "id;zip;net kg;day\n1;01067;1,5;31.01.2031\n2;80331;;01.02.2031\n");

    assertThat(draft)
        .isEqualTo(
            """
            fields:
              - name: id
                type: integer
              - name: zip
                type: string
              - name: "net kg"
                type: number
                decimalChar: ","
              - name: day
                type: date
                format: "%d.%m.%Y"
            """);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          1.234,50             | 7,25                | 1234.50
          1'234                | 7                   | 1234
          Yes                  | NO                  | true
          tRue                 | false               | "tRue"
          3/25/2031            | 12/1/2031           | "2031-03-25"
          01/02/2031           | 03/04/2031          | "01/02/2031"
          5 Feb 2031           | 25 Dec 2031         | "2031-02-05"
          25.3.2031 4:05       | 1.3.2031 14:05      | "2031-03-25T04:05:00"
          2031-03-25 04:05:06Z | 2031-03-25 04:05:06+02:00 | "2031-03-25T04:05:06Z"
          2031-03-25 04:05     | 2031-03-25 04:05:06 | "2031-03-25T04:05:00"
          4:05 PM              | 11:00 AM            | "16:05:00"
          +49 30               | 12                  | "+49 30"
          """)
  void readsEachNotationAsInspectDoes(String first, String second, String json) throws IOException {
    String table = "id;value\n1;" + first + "\n2;" + second + "\n";

    assertThat(underOwnDraft("a.csv", table)).startsWith("{\"id\":1,\"value\":" + json + "}");
  }

  @Test
  void acceptsOddNamesNestingAndMixedKinds() throws IOException {
    String json =
        """
        {"no":1,"a: \\"b\\"\\n":{"x":[1]},"a_b":[1],"A B":"x","":2.50,"😀":null}
        {"no":"one","a: \\"b\\"\\n":null,"a_b":[],"A B":"y","":3,"😀":null}
        """;

    assertThat(underOwnDraft("a.jsonl", json))
        .isEqualTo(run("convert", folder + "/a.jsonl", "-", "--to", "jsonl"));
  }

  @Test
  void givesEachTypeOfAMixedStreamItsOwnFields() throws IOException {
    String xml =
        "<all><car id='1'><seats>4</seats></car><truck id='2'><tons>7.5</tons></truck></all>";

    assertThat(underOwnDraft("a.xml", xml)).contains("\"seats\":4}", "\"tons\":7.5}");
    assertThat(draft).startsWith("recordTypes:\n  car:\n");
  }
}
