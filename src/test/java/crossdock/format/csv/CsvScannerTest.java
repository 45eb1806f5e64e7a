package crossdock.format.csv;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import crossdock.format.Limits;
import crossdock.record.TextValue;
import crossdock.record.Utf8Buffer;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the scanner and the printer against FastCSV. */
class CsvScannerTest {
  private static final List<String> PIECES =
      List.of(
          "a", "bolt", " ", ",", ";", "\t", "\"", "\"\"", "\n", "\r", "\r\n", "é", "東", "😀", "\\",
          "'", "#");

  @Test
  void cutsRowsAsFastCsvDoesWhereverTheBufferEnds() throws IOException {
    Random random = new Random(1);
    for (int round = 0; round < 2000; round++) {
      char delimiter = ",;\t".charAt(random.nextInt(3));
      StringWriter text = new StringWriter();
      try (var writer =
          de.siegmar.fastcsv.writer.CsvWriter.builder()
              .fieldSeparator(delimiter)
              .lineDelimiter(
                  List.of(LineDelimiter.LF, LineDelimiter.CR, LineDelimiter.CRLF).get(round % 3))
              .build(text)) {
        table(random).forEach(writer::writeRecord);
      }
      List<String> expected =
          fastCsv(text.toString(), delimiter).stream()
              .map(record -> record.getStartingLineNumber() + " " + record.getFields())
              .toList();

      List<String> scanned = new ArrayList<>();
      try (CsvScanner scanner =
          new CsvScanner(
              new ByteArrayInputStream(text.toString().getBytes(UTF_8)),
              CsvDialect.standard(Delimiter.of("" + delimiter)),
              "",
              Limits.DEFAULT,
              1 + random.nextInt(40))) {
        while (scanner.next()) {
          scanned.add(scanner.firstLine() + " " + cells(scanner));
        }
      }
      assertThat(scanned).as(text.toString()).isEqualTo(expected);
    }
  }

  @Test
  void printsWhatFastCsvReadsBack() {
    Random random = new Random(2);
    for (int round = 0; round < 2000; round++) {
      List<List<String>> table = table(random);
      String text = new String(print(table, CsvDialect.standard(Delimiter.COMMA)), UTF_8);

      assertThat(fastCsv(text, ',').stream().map(CsvRecord::getFields)).isEqualTo(table);
    }
  }

  @Test
  void scansWhatItPrintsInDialectsThatFastCsvLacks() throws IOException {
    Random random = new Random(3);
    for (int round = 0; round < 2000; round++) {
      CsvDialect dialect =
          CsvDialect.standard(Delimiter.of(List.of(",", " ", "東", ";;").get(random.nextInt(4))))
              .with(CsvDialect.Quote.values()[random.nextInt(3)])
              .with(CsvDialect.Escape.BACKSLASH);
      List<List<String>> table = table(random);
      byte[] text = print(table, dialect);

      List<List<String>> scanned = new ArrayList<>();
      try (CsvScanner scanner =
          new CsvScanner(
              new ByteArrayInputStream(text),
              dialect,
              "",
              Limits.DEFAULT,
              1 + random.nextInt(40))) {
        while (scanner.next()) {
          scanned.add(cells(scanner));
        }
      }
      assertThat(scanned).as(dialect + new String(text, UTF_8)).isEqualTo(table);
    }
  }

  /** The cells as strings, which must be what the slices of the row hold. */
  private static List<String> cells(CsvScanner scanner) {
    int[] bounds = new int[2 * scanner.cells().size()];
    byte[] row = scanner.copy(bounds);
    List<String> cells = scanner.cells().texts();
    for (int i = 0; i < cells.size(); i++) {
      assertThat(TextValue.ofUtf8(row, bounds[2 * i], bounds[2 * i + 1]).text())
          .isEqualTo(cells.get(i));
    }
    return cells;
  }

  private static byte[] print(List<List<String>> table, CsvDialect dialect) {
    Utf8Buffer buffer = new Utf8Buffer();
    CsvPrinter printer = new CsvPrinter(buffer, dialect, "\n", "");
    for (List<String> row : table) {
      for (int i = 0; i < row.size(); i++) {
        if (i > 0) {
          printer.delimiter();
        }
        printer.cell(row.get(i), false);
      }
      printer.endRow();
    }
    return buffer.drain();
  }

  private static List<CsvRecord> fastCsv(String text, char delimiter) {
    return de.siegmar.fastcsv.reader.CsvReader.builder()
        .fieldSeparator(delimiter)
        .skipEmptyLines(false)
        .ofCsvRecord(text)
        .stream()
        .toList();
  }

  private static List<List<String>> table(Random random) {
    int width = 1 + random.nextInt(4);
    return Stream.generate(() -> Stream.generate(() -> cell(random)).limit(width).toList())
        .limit(1 + random.nextInt(6))
        .toList();
  }

  private static String cell(Random random) {
    return Stream.generate(() -> PIECES.get(random.nextInt(PIECES.size())))
        .limit(random.nextInt(5))
        .collect(Collectors.joining());
  }
}
