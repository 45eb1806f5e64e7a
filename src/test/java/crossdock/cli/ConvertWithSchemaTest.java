package crossdock.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import crossdock.convert.Converter;
import crossdock.convert.Job;
import crossdock.convert.ReadRequest;
import crossdock.convert.RejectFile;
import crossdock.convert.RejectLimit;
import crossdock.convert.Stages;
import crossdock.format.ByteSource;
import crossdock.format.Formats;
import crossdock.format.Input;
import crossdock.format.Limits;
import crossdock.record.RecordSource;
import crossdock.testing.Records;
import crossdock.transform.Lookups;
import crossdock.transform.Steps;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConvertWithSchemaTest {
  private static final String ORDERS =
      """
      fields:
        - {name: id, type: integer}
        - {name: city, type: string, aliases: [Ort]}
        - {name: price, type: number, decimalChar: ','}
      primaryKey: id
      """;
  private static final String FEED =
      """
      ID;Ort;Price
      1;Köln;1,50
      x;Köln;2,00
      3;"Bonn
      Süd";4,0;extra
      1;Ulm;3
      5;Ulm;007
      """;

  @TempDir Path folder;
  private String out = "";
  private String err = "";

  @BeforeEach
  void writeFiles() throws IOException {
    write("s.yaml", ORDERS);
    write("in.csv", FEED);
  }

  private void write(String name, String text) throws IOException {
    Files.writeString(folder.resolve(name), text, UTF_8);
  }

  private String read(String name) throws IOException {
    return Files.readString(folder.resolve(name), UTF_8);
  }

  /** A word with an extension names a file in the test's folder. */
  private int convert(String line) {
    String[] arguments =
        Stream.of(("convert " + line).split(" "))
            .map(word -> word.matches("\\w+\\.[a-z]+") ? folder.resolve(word).toString() : word)
            .toArray(String[]::new);
    ByteArrayOutputStream data = new ByteArrayOutputStream();
    StringWriter messages = new StringWriter();
    int status =
        Crossdock.run(
            new Terminal(
                InputStream.nullInputStream(),
                data,
                new PrintWriter(messages, true),
                false,
                Map.of()),
            arguments);
    out = data.toString(UTF_8);
    err = messages.toString().replace(folder + File.separator, "");
    return status;
  }

  @Test
  void rowsThatCannotBeReadAreListedWithoutASchemaToo() throws IOException {
    write("in.csv", "a,b\n1,2\n1,2,3\n1,2\n1,2\n1,2,3\n");
    assertThat(convert("in.csv out.json --in delimiter=,")).isEqualTo(1);
    assertThat(err).contains("line 3", "line 6").hasLineCount(2);
  }

  @Test
  void withoutRejectsTheFirstFaultsAreListedAndNothingIsWritten() {
    assertThat(convert("in.csv out.json --schema s.yaml --in delimiter=;")).isEqualTo(1);
    assertThat(err.lines())
        .satisfiesExactly(
            line ->
                assertThat(line)
                    .isEqualTo("in.csv line 3: record 2, field id: 'x' is not an integer"),
            line -> assertThat(line).startsWith("in.csv line 4: the row has 4 values"),
            line -> assertThat(line).contains("line 6: record 4", "primary key of line 2"));
    assertThat(folder.resolve("out.json")).doesNotExist();
  }

  @Test
  void rejectsAreWrittenAsTypedAndCanBeMendedAndSentAgain() throws IOException {
    String options = " - --to jsonl --schema s.yaml --in delimiter=; --rejects ";
    assertThat(convert("in.csv" + options + "bad.csv")).isEqualTo(3);
    assertThat(err).contains("3 records rejected; see bad.csv");
    assertThat(out.lines())
        .containsExactly(
            "{\"id\":1,\"city\":\"Köln\",\"price\":1.50}",
            "{\"id\":5,\"city\":\"Ulm\",\"price\":7}");
    assertThat(read("bad.csv"))
        .isEqualTo(
            """
            crossdock_position;crossdock_reason;ID;Ort;Price
            line 3;field id: 'x' is not an integer;x;Köln;2,00
            line 4;the row has 4 values where the table has 3 columns;3;"Bonn
            Süd";4,0;extra
            line 6;field id: '1' repeats the primary key of line 2;1;Ulm;3
            """);

    write("bad.csv", read("bad.csv").replace(";x;", ";2;").replace(";1;Ulm", ";4;Ulm"));
    assertThat(convert("bad.csv" + options + "worse.csv")).isEqualTo(3);
    assertThat(out.lines()).hasSize(2).noneMatch(line -> line.contains("crossdock"));
    assertThat(read("worse.csv")).endsWith("columns;3;\"Bonn\nSüd\";4,0;extra\n").hasLineCount(3);

    write("worse.csv", read("worse.csv").replace(";extra", ""));
    assertThat(convert("worse.csv" + options + "bad.csv")).isZero();
    assertThat(out).isEqualTo("{\"id\":3,\"city\":\"Bonn\\nSüd\",\"price\":4.0}\n");
    assertThat(read("bad.csv")).hasLineCount(1);
  }

  @Test
  void rejectsKeepTheInputsByteOrderMark() throws IOException {
    write("in.csv", "\uFEFF" + FEED);
    convert("in.csv out.json --schema s.yaml --in delimiter=; --rejects bad.csv");
    assertThat(read("bad.csv")).startsWith("\uFEFFcrossdock_position;").contains(";4,0;extra");
    assertThat(convert("bad.csv out.json --schema s.yaml --in delimiter=;")).isEqualTo(1);
    assertThat(err).contains("line 2: record 1, field id");
  }

  @Test
  void rejectsComeBackUnderTheSameReadOptions() throws IOException {
    Charset latin = StandardCharsets.ISO_8859_1;
    Files.writeString(
        folder.resolve("in.csv"), "title\nx|Köln|1\n2|Süd|1|1\n3|a|1\n4|b|1\n", latin);
    String options =
        " - --to jsonl --schema s.yaml --in delimiter=| --in header=false --in skip=1"
            + " --in charset=ISO-8859-1 --rejects ";
    assertThat(convert("in.csv" + options + "bad.csv")).isEqualTo(3);
    String mended = Files.readString(folder.resolve("bad.csv"), latin);
    mended = mended.replace("|x|", "|1|").replace("|1|1", "|1");
    Files.writeString(folder.resolve("bad.csv"), mended, latin);
    assertThat(convert("bad.csv" + options + "none.csv")).as(err).isZero();
    assertThat(out).contains("Köln", "Süd");
    assertThat(folder.resolve("none.csv")).doesNotExist();
  }

  @Test
  void aLineOfJsonThatCannotBeReadIsKeptAndNeverDeliveredUnmended() throws IOException {
    write("in.jsonl", "{\"id\":1}\n{\"id\":2,\n{\"ID\":\"x\",\"price\":1.50}\n{\"id\":4}\n");
    assertThat(convert("in.jsonl - --to csv --schema s.yaml --rejects bad.jsonl")).isEqualTo(3);
    assertThat(out).isEqualTo("id,city,price\n1,,\n4,,\n");
    assertThat(read("bad.jsonl").lines())
        .satisfiesExactly(
            line -> assertThat(line).contains("line 2").endsWith("_text\":\"{\\\"id\\\":2,\"}"),
            line -> assertThat(line).contains("line 3").endsWith(",\"ID\":\"x\",\"price\":1.50}"));
    assertThat(convert("bad.jsonl - --to csv --schema s.yaml")).isEqualTo(1);
    assertThat(err).contains("line 1: this record is still only the text");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          xml  | <all><o id="1"><Ort>a</Ort></o><o id="x9"><Ort>b</Ort></o></all>
          json | [{"id": 1, "Ort": "a"}, {"id": "x9", "Ort": "b"}]
          yaml | [{id: 1, Ort: a}, {id: x9, Ort: b}]
          """)
  void aDocumentOfRejectsCanBeMendedAndSentAgain(String format, String text) throws IOException {
    String bad = "bad." + format;
    write("in." + format, text);
    String options = " - --to csv --schema s.yaml --rejects ";
    assertThat(convert("in." + format + options + bad)).as(err).isEqualTo(3);
    write(bad, read(bad).replace("x9", "2"));
    assertThat(convert(bad + options + "none.json")).as(err).isZero();
    assertThat(out).isEqualTo("id,city,price\n2,b,\n");
  }

  @Test
  void aFileOfRejectsConvertsWholeWithoutASchema() {
    convert("in.csv out.json --schema s.yaml --in delimiter=; --rejects bad.json");
    assertThat(convert("bad.json - --to csv")).isZero();
    assertThat(out).startsWith("crossdock_position,crossdock_reason,ID,Ort,Price,crossdock_text\n");
  }

  @ParameterizedTest
  @CsvSource({"3, 3", "2, 1", "60%, 3", "59.9%, 1", "'9,10%', 1", "many, 2"})
  void pastTheLimitTheWholeInputFails(String limit, int status) {
    String line = "in.csv out.json --schema s.yaml --in delimiter=; --rejects bad.csv";
    assertThat(convert(line + " --max-rejects " + limit)).isEqualTo(status);
    assertThat(Files.exists(folder.resolve("out.json"))).isEqualTo(status == 3);
    assertThat(Files.exists(folder.resolve("bad.csv"))).isEqualTo(status == 3);
  }

  @Test
  void rejectsNeverOverwriteTheInputOrOutput() {
    assertThat(convert("in.csv out.csv --rejects in.csv")).isEqualTo(2);
    assertThat(convert("in.csv out.csv --rejects out.csv")).isEqualTo(2);
  }

  @Test
  void fieldsChoosesAndOrdersByTheSchemasNames() throws IOException {
    write("in.csv", "Ort,Price,ID\n");
    assertThat(convert("in.csv - --to csv --schema s.yaml --fields price,id")).isZero();
    assertThat(out).isEqualTo("price,id\n");
    assertThat(convert("in.csv - --to csv --schema s.yaml --fields prise")).isEqualTo(1);
    assertThat(err).contains("did you mean 'price'?");
  }

  @Test
  void aPlainSchemaKeepsRecordTypes() throws IOException {
    write("in.jsonl", "{\"id\":1}\n{\"#type\":\"car\",\"id\":2}\n");
    assertThat(convert("in.jsonl - --to jsonl --fields id")).isZero();
    assertThat(out).isEqualTo(read("in.jsonl"));
  }

  @Test
  void aForeignKeyFindsItsTableBesideTheSchema() throws IOException {
    write(
        "s.yaml",
        ORDERS + "foreignKeys: [{fields: city, reference: {resource: towns, fields: n}}]");
    write("in.csv", "id,city,price\n1,Ulm,\n2,Rom,\n");
    assertThat(convert("in.csv out.json --schema s.yaml")).isEqualTo(2);
    write("towns.json", "[{\"n\": \"Ulm\"}]");
    assertThat(convert("in.csv out.json --schema s.yaml")).isEqualTo(1);
    assertThat(err).contains("line 3", "'Rom'").hasLineCount(1);
  }

  @Test
  void aRejectFromALateStepIsShownAsItWasTyped() throws IOException {
    Converter converter = new Converter(Formats.installed(), Limits.DEFAULT);
    byte[] orders = "{\"No\":\"07\",\"lines\":[{\"n\":1},{\"n\":\"x\"}]}\n".getBytes(UTF_8);
    try (Job job = new Job("in.jsonl", folder)) {
      job.rejects().allow(RejectLimit.NONE);
      Input input = new Input("in.jsonl", "", ByteSource.of(orders));
      ReadRequest request = new ReadRequest(converter.formats().readable("jsonl"), null, Map.of());
      RecordSource records = converter.read(input, request, job).records();
      records = apply("rename", Map.of("fields", "No:id"), records, job);
      records = apply("explode", Map.of("field", "lines"), records, job);
      for (String branch : List.of("a", "b")) {
        Map<String, String> options = Map.of("field", branch, "value", "lines.n * 2");
        assertThat(Records.all(apply("set", options, records, job))).hasSize(1);
      }
      try (InputStream rejects = RejectFile.of(job, null, converter).bytes().open()) {
        assertThat(new String(rejects.readAllBytes(), UTF_8))
            .hasLineCount(1)
            .endsWith("is not a number\",\"No\":\"07\",\"lines\":[{\"n\":\"x\"}]}\n");
      }
      assertThat(job.trail().entries()).allMatch(entry -> entry.counts().orElseThrow().balances());
    }
  }

  @Test
  void aRecordWithSeveralBadItemsIsSentBackOnce() throws IOException {
    Converter converter = new Converter(Formats.installed(), Limits.DEFAULT);
    try (Job job = new Job("in", folder)) {
      job.rejects().allow(RejectLimit.NONE);
      RecordSource records =
          Stages.adopt(job.trail().add("query", ""), Records.stream("a: {l: [x, y]}"), job);
      records = apply("flatten", Map.of(), records, job);
      records = apply("rename", Map.of("fields", "a.l:l"), records, job);
      records = apply("explode", Map.of("field", "l"), records, job);
      assertThat(Records.all(apply("filter", Map.of("where", "l > 1"), records, job))).isEmpty();
      try (InputStream rejects = RejectFile.of(job, null, converter).bytes().open()) {
        assertThat(new String(rejects.readAllBytes(), UTF_8))
            .hasLineCount(1)
            .endsWith("\"a\":{\"l\":[\"x\",\"y\"]}}\n");
      }
    }
  }

  private static RecordSource apply(
      String name, Map<String, String> options, RecordSource records, Job job) throws IOException {
    return Stages.apply(Steps.installed().prepare(name, options, Lookups.NONE), records, job);
  }
}
