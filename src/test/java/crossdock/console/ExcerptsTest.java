package crossdock.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import crossdock.console.view.Excerpt;
import crossdock.console.view.Line;
import crossdock.console.view.RecordTable;
import crossdock.convert.Converter;
import crossdock.convert.Job;
import crossdock.convert.ReadRequest;
import crossdock.convert.Target;
import crossdock.format.ByteSource;
import crossdock.format.Formats;
import crossdock.format.Input;
import crossdock.format.Limits;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExcerptsTest {
  private static final Converter CONVERTER = new Converter(Formats.installed(), Limits.DEFAULT);

  @TempDir Path folder;

  private Excerpt excerpt(String name, byte[] bytes, String reason, String place, String charset)
      throws IOException {
    try (Job job = new Job(name, folder)) {
      return new Excerpts(CONVERTER)
          .of(
              new Input(name, "", ByteSource.of(bytes)),
              new Excerpts.Complaint(reason, place, charset),
              job);
    }
  }

  @Test
  void setsEachFaultBesideItsLineInACompressedFileOfAnotherCharset() throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      for (int i = 1; i <= 100; i++) {
        out.write(("Łódź," + i + (i % 2 == 0 ? "\r\n" : "\r")).getBytes("windows-1250"));
      }
    }
    String name = "line 7: a.csv.gz";
    String reason = name + " line 20: too short\n" + name + " line 99: record 98: see line 3: odd";

    List<Line> lines =
        excerpt(name, packed.toByteArray(), reason, "line 20", "windows-1250").lines();

    assertThat(lines)
        .extracting(Line::number)
        .containsExactly(1L, 18L, 19L, 20L, 21L, 22L, 97L, 98L, 99L, 100L);
    assertThat(lines)
        .filteredOn(line -> !line.notes().isEmpty())
        .containsExactly(
            new Line(20, "Łódź,20", List.of("too short")),
            new Line(99, "Łódź,99", List.of("record 98: see line 3: odd")));
  }

  @Test
  void showsTheFaultyPartOfALongLine() throws IOException {
    String json = "[" + "1,".repeat(50_000) + "oops" + ",2".repeat(50_000) + "]";
    String place = "line 1, column 100002";

    List<Line> lines =
        excerpt("a.json", json.getBytes(UTF_8), "a.json " + place + ": no value", place, "")
            .lines();

    assertThat(lines)
        .singleElement()
        .extracting(Line::text)
        .asString()
        .matches("….{40,80}oops.{100,200}…");
  }

  @Test
  void keepsAFaultThatLiesAfterTheLastLine() throws IOException {
    assertThat(
            excerpt("a.json", "[1,\n".getBytes(UTF_8), "a.json line 2: it ends early", "line 2", "")
                .lines())
        .containsExactly(Line.plain(1, "[1,"), new Line(2, "", List.of("it ends early")));
  }

  @Test
  void marksTheRowOfASheet() throws IOException {
    String csv =
        IntStream.rangeClosed(2, 40)
            .mapToObj(i -> "row" + i + ",x\n")
            .collect(Collectors.joining("", "a,b\n", ""));
    ByteArrayOutputStream workbook = new ByteArrayOutputStream();
    try (Job job = new Job("a.csv", folder)) {
      Input input = new Input("a.csv", "", ByteSource.of(csv.getBytes(UTF_8)));
      Target xlsx = Target.of(CONVERTER.formats().writable("xlsx"), Map.of("sheet", "Orders"));
      CONVERTER.write(
          CONVERTER.read(input, ReadRequest.UNAIDED, job).records(), xlsx, workbook, job);
    }
    String place = "sheet Orders, cell B30";

    List<RecordTable.Row> rows =
        excerpt("a.xlsx", workbook.toByteArray(), "no number", place, "").table().rows();

    assertThat(rows)
        .hasSize(5)
        .filteredOn(row -> row.isAt(place))
        .extracting(RecordTable.Row::cells)
        .containsExactly(List.of("row30", "x"));
  }

  @Test
  void showsTheBytesAroundAnOffset() throws IOException {
    byte[] bytes = new byte[110];
    bytes[100] = 'Z';

    Excerpt excerpt = excerpt("a.bin", bytes, "no such type", "byte 100", "");

    assertThat(excerpt.lines()).extracting(Line::number).containsExactly(64L, 80L, 96L);
    assertThat(excerpt.lines().get(2).text())
        .startsWith("00 00 00 00 5a")
        .endsWith("....Z.........");
    assertThat(excerpt.lines().get(2).notes()).containsExactly("no such type");
  }
}
