package crossdock.format.xlsx;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import crossdock.format.conformance.Trial;
import crossdock.record.DataRecord;
import crossdock.record.TextValue;
import crossdock.testing.Records;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.apache.poi.ss.usermodel.FormulaError;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.xssf.usermodel.XSSFCell;
import org.apache.poi.xssf.usermodel.XSSFCellStyle;
import org.apache.poi.xssf.usermodel.XSSFRow;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class XlsxReadingTest {
  private final XSSFWorkbook book = new XSSFWorkbook();
  private final XSSFSheet sheet = book.createSheet("Orders");
  private final Trial trial = Trial.of("xlsx");

  private static XSSFRow row(XSSFSheet sheet, int number, Object... cells) {
    XSSFRow row = sheet.createRow(number - 1);
    for (int i = 0; i < cells.length; i++) {
      if (cells[i] instanceof Number value) {
        row.createCell(i).setCellValue(value.doubleValue());
      } else if (cells[i] instanceof String text) {
        row.createCell(i).setCellValue(text);
      }
    }
    return row;
  }

  private byte[] bytes() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    book.write(out);
    return out.toByteArray();
  }

  private String csv() throws IOException {
    return Trial.of("csv").writeText(Trial.source(trial.detect("in", bytes()))).replace("\"", "");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0.103 | 0.00000 | false | 0.103
          0.00005 | 0.00% | false | 0.00005
          0.30000000000000004 | General | false | 0.30000000000000004
          1234 | 00000 | false | 01234
          12 | 0 "days" | false | 12
          47947 | d-mmm-yy | false | 2031-04-09
          46485 | d-mmm-yy | true | 2031-04-09
          59 | yyyy-mm-dd | false | 1900-02-28
          47947.75 | yyyy-mm-dd | false | 2031-04-09T18:00:00
          0.640277777777778 | h:mm AM/PM | false | 15:22:00
          1.5 | [h]:mm | false | 36:00:00
          """)
  void readsANumberAsItWasTyped(double stored, String format, boolean from1904, String expected)
      throws IOException {
    book.getCTWorkbook().getWorkbookPr().setDate1904(from1904);
    XSSFCellStyle style = book.createCellStyle();
    style.setDataFormat(book.createDataFormat().getFormat(format));
    row(sheet, 1, "value");
    row(sheet, 2, stored).getCell(0).setCellStyle(style);

    assertThat(csv()).isEqualTo("value\n" + expected + "\n");
  }

  @Test
  void findsATableBelowTitlesAndBesideEmptyColumns() throws IOException {
    row(sheet, 1, "Stock of March");
    row(sheet, 3, null, "part", "bin", "count");
    row(sheet, 4, null, "bolt", null, 3);
    row(sheet, 6, null, "nut", "B");

    assertThat(trial.read(bytes()).records())
        .isEqualTo(Records.of("part: bolt, bin: null, count: 3", "part: nut, bin: B, count: null"));
    assertThat(trial.notice()).contains("passed over 1 row above the table");
  }

  @Test
  void spreadsMergedCellsAndJoinsAHeaderOfTwoRows() throws IOException {
    row(sheet, 1, "region", "Q1");
    row(sheet, 2, null, "Jan", "Feb");
    row(sheet, 3, "east", 1, 2);
    row(sheet, 4, null, 3);
    Stream.of("A1:A2", "B1:C1", "A3:A5", "B4:C4")
        .forEach(range -> sheet.addMergedRegion(CellRangeAddress.valueOf(range)));

    assertThat(csv()).isEqualTo("region,Q1.Jan,Q1.Feb\neast,1,2\neast,3,\n");
    trial.in("merged", "all");
    assertThat(csv()).endsWith("east,3,3\neast,,\n");
    trial.in("merged", "first");
    assertThat(csv()).endsWith("\n,3,\n");
  }

  @Test
  void readsTheResultsOfFormulasAndTellsOfErrors() throws IOException {
    row(sheet, 1, "sum", "ratio");
    XSSFCell sum = row(sheet, 2).createCell(0);
    sum.setCellFormula("0.1+0.2");
    sheet.getRow(1).createCell(1).setCellErrorValue(FormulaError.DIV0);
    assertThatThrownBy(this::csv)
        .hasMessageContaining("sheet Orders, cell A2")
        .hasMessageContaining("field sum: the formula was saved without its result");

    sum.setCellValue(0.1 + 0.2);
    assertThat(csv()).isEqualTo("sum,ratio\n0.3,#DIV/0!\n");
    assertThat(trial.notice()).contains("1 error cell");
    trial.in("errors", "refuse");
    assertThatThrownBy(this::csv).hasMessageContaining("cell B2");
  }

  @Test
  void readsOneSheetOrAllAsTypes() throws IOException {
    for (String name : List.of("car", "truck")) {
      row(book.createSheet(name), 1, "wheels");
      row(book.getSheet(name), 2, name.length() + 1);
    }

    assertThat(csv()).isEqualTo("wheels\n4\n");
    assertThat(trial.notice()).contains("sheet=car", "'truck'");
    assertThat(trial.in("sheet", "3").read(bytes()).records()).isEqualTo(Records.of("wheels: 6"));
    assertThat(trial.in("sheet", "*").read(bytes()).records())
        .isEqualTo(Records.of("_type: car, wheels: 4", "_type: truck, wheels: 6"));
    assertThatThrownBy(() -> trial.in("sheet", "truk").read(bytes()))
        .hasMessageContaining("did you mean 'truck'?");
  }

  @Test
  void readsMoreSharedTextThanItKeepsInMemory() throws IOException {
    row(sheet, 1, "note");
    for (int i = 2; i <= 300; i++) {
      row(sheet, i, i + "é".repeat(30_000));
    }

    List<DataRecord> records = trial.read(bytes()).records();
    assertThat(records).hasSize(299);
    assertThat(records.get(298).value("note")).isEqualTo(TextValue.of(300 + "é".repeat(30_000)));
  }

  @Test
  void refusesDamagedAndEncryptedWorkbooksByName() {
    ByteBuffer file = ByteBuffer.allocate(2048).put(HexFormat.of().parseHex("d0cf11e0a1b11ae1"));
    assertThatThrownBy(() -> trial.detect("in.xls", file.array()))
        .hasMessageContaining("the workbook is damaged");

    file.put(1152, "EncryptedPackage".getBytes(UTF_16LE));
    assertThatThrownBy(() -> trial.detect("in.xlsx", file.array()))
        .hasMessageContaining("the workbook is encrypted");
  }
}
