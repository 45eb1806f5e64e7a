package crossdock.format.sheet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import crossdock.format.conformance.Trial;
import crossdock.record.DataRecord;
import crossdock.record.Outline;
import crossdock.record.RecordSource;
import crossdock.testing.Records;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The rules that all workbook formats share. POI makes the files of both of Excel's. */
class WorkbookFormatsTest {
  private Trial trial = Trial.of("xlsx");

  private static Workbook book(String format) {
    return format.equals("xls") ? new HSSFWorkbook() : new XSSFWorkbook();
  }

  /** Rows are parted by a slash and cells by a comma. Digits are a number. */
  private static Sheet fill(Workbook book, String rows) {
    Sheet sheet = book.createSheet();
    String[] lines = rows.split("/", -1);
    for (int r = 0; r < lines.length; r++) {
      Row row = sheet.createRow(r);
      String[] cells = lines[r].split(",", -1);
      for (int c = 0; c < cells.length; c++) {
        if (cells[c].matches("[\\d.]+")) {
          row.createCell(c).setCellValue(Double.parseDouble(cells[c]));
        } else if (!cells[c].isEmpty()) {
          row.createCell(c).setCellValue(cells[c]);
        }
      }
    }
    return sheet;
  }

  private String read(Workbook book) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    book.write(out);
    return read(out.toByteArray());
  }

  private String read(byte[] bytes) {
    return Trial.of("csv")
        .out("quote", "none")
        .out("escape", "backslash")
        .writeText(Trial.source(trial.detect("in.xls", bytes)))
        .strip()
        .replace('\n', '/');
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Account,A 1,,Currency,EUR//day,who,why,sum,left/1,Ann,rent,2,3 | | day,who,why,sum,left/1,Ann,rent,2,3 | starts in row 3
          sku,qty/K-1,4,,, /K-2,9//,,,,,, ,                | | sku,qty/K-1,4/K-2,9        | keepSpaces=true
          sku,qty/K-1,4/sku,qty/K-2,9                      | | sku,qty/K-1,4/K-2,9        | 1 repeated header (row 3
          sku,qty/K-1,4//Prices may change at any time.    | | sku,qty/K-1,4              | 1 footer line (row 4
          sku,qty/K-1,4/K-2,9/Total,13                     | | sku,qty/K-1,4/K-2,9/Total,13 | kept row 4, which may be totals
          sku,qty/K-1,4/signed,Ann                 | footer=1 | sku,qty/K-1,4              | 1 footer line
          sku,qty/K-1,4//depot,town,gates/D1,York,2 | table=1 | sku,qty/K-1,4              | rows 4 to 5
          sku,qty/K-1,4//depot,town,gates/D1,York,2 | table=2 | depot,town,gates/D1,York,2 | rows 1 to 2
          sku,qty/K-1,4//depot,town/D1,York       | table=all | #type,sku,qty,depot,town/table_1,K-1,4,,/table_2,,,D1,York | ''
          sku,N,,S/,a,b,a,b/K-1,1,2,3,4                    | | sku,N.a,N.b,S.a,S.b/K-1,1,2,3,4 | headerRows=2
          """)
  void findsTheTable(String rows, String option, String expected, String notice)
      throws IOException {
    for (String format : List.of("xls", "xlsx")) {
      trial = Trial.of(format);
      if (option != null) {
        trial.in(option.split("=")[0], option.split("=")[1]);
      }
      assertThat(read(fill(book(format), rows).getWorkbook())).isEqualTo(expected);
      assertThat(trial.notice()).contains(notice);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"xls", "xlsx"})
  void refusesASecondTable(String format) {
    assertThatThrownBy(
            () -> read(fill(book(format), "sku,qty/K-1,4//depot,town/D1,York").getWorkbook()))
        .hasMessageContainingAll("row 4", "a second table", "table=2");
  }

  @ParameterizedTest
  @ValueSource(strings = {"xls", "xlsx"})
  void joinsThreeMergedRowsAndTellsOfWhatIsHidden(String format) throws IOException {
    Sheet sheet = fill(book(format), "sku,Sales/,N,,S/,a,b,a,b/K-1,1,2,3,4/K-2,5,6,7,8");
    Stream.of("A1:A3", "B1:E1", "B2:C2", "D2:E2")
        .forEach(range -> sheet.addMergedRegion(CellRangeAddress.valueOf(range)));
    sheet.getRow(4).setZeroHeight(true);
    sheet.setColumnHidden(2, true);
    assertThat(read(sheet.getWorkbook()))
        .isEqualTo("sku,Sales.N.a,Sales.N.b,Sales.S.a,Sales.S.b/K-1,1,2,3,4/K-2,5,6,7,8");
    assertThat(trial.notice()).contains("1 hidden row (row 5)", "1 hidden column");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          20351234 | 00000\\-0000                   | 020351234
          2035     | [<=99999]00000;00000\\-0000    | 02035
          7        | "ID-"0000                      | 0007
          123456   | 00\\-00                        | 123456
          5        | 00" days"                      | 5
          5551234  | ###\\-####                     | 5551234
          47947    | d-mmm-yy                       | 2031-04-09
          0.1      | 0.00                           | 0.1
          """)
  void readsANumberByItsFormat(String stored, String code, String expected) throws IOException {
    for (Workbook book : List.of(book("xls"), book("xlsx"))) {
      CellStyle style = book.createCellStyle();
      style.setDataFormat(book.createDataFormat().getFormat(code));
      fill(book, "value/" + stored).getRow(1).getCell(0).setCellStyle(style);
      assertThat(read(book)).isEqualTo("value/" + expected);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"xls", "xlsx"})
  void refusesResultsThatWereNeverComputed(String format) throws IOException {
    Workbook book = book(format);
    Cell cell = fill(book, "a,b/1,0").getRow(1).getCell(1);
    cell.setCellFormula("A2*2");
    cell.setCellValue(0);
    if (book instanceof XSSFWorkbook newer) {
      newer.getCTWorkbook().addNewCalcPr().setFullCalcOnLoad(true);
    }
    assertThatThrownBy(() -> read(book)).hasMessageContaining("never computed");
    trial.in("storedResults", "true");
    assertThat(read(book)).isEqualTo("a,b/1,0");
  }

  @ParameterizedTest
  @ValueSource(strings = {"sample.fods", "sample-2003.xml"})
  void readsTheKindsOfCellOfAnXmlWorkbook(String file) throws IOException {
    try (InputStream in = getClass().getResourceAsStream(file)) {
      assertThat(read(in.readAllBytes()))
          .isEqualTo(
              "code,day,at,took,ok,note/01234,2031-04-09,15:22:00,36:00:00,true,a  b/01234,,,,false,#N/A");
    }
    assertThat(trial.notice()).contains("sheet=Stock", "1 error cell", "1 hidden row");
  }

  @Test
  void readsAZippedOpenDocumentAndItsRepeatedRows() throws IOException {
    String cell =
        "<table-cell value-type='%s' value='2' number-columns-repeated='2'><p>n</p></table-cell>";
    String content =
        "<document-content><spreadsheet><table name='S'><table-row>"
            + cell.formatted("string")
            + "</table-row><table-row number-rows-repeated='2'>"
            + cell.formatted("float")
            + "</table-row><table-row number-rows-repeated='1048000'><table-cell/></table-row></table></spreadsheet></document-content>";
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      zip.putNextEntry(new ZipEntry("mimetype"));
      zip.putNextEntry(new ZipEntry("content.xml"));
      zip.write(content.getBytes(UTF_8));
    }
    assertThat(read(bytes.toByteArray())).isEqualTo("n,n_2/2,2/2,2");
  }

  @Test
  void takesAFileNamedXlsForWhatItIs() {
    assertThat(read("a\tb\n1\t2\n".getBytes(UTF_8))).isEqualTo("a,b/1,2");
    assertThat(read("<html><table><tr><th>a<th>b<tr><td>1<td>2</table></html>".getBytes(UTF_8)))
        .isEqualTo("a,b/1,2");
  }

  @Test
  void writesASheetForEachTypeOrPart() {
    List<DataRecord> records =
        Records.of(
            "_type: car, site: a/b",
            "_type: truck, site: York, axles: 3",
            "_type: car, site: York");
    RecordSource source = RecordSource.of(Outline.UNDECLARED, records);
    trial.in("sheet", "*");
    assertThat(trial.read(Trial.of("xlsx").out("sheet", "*").write(source)).records())
        .containsExactly(records.get(0), records.get(2), records.get(1));
    assertThat(
            trial
                .in("sheet", "a_b")
                .read(Trial.of("xlsx").out("sheetBy", "site").write(source))
                .records())
        .containsExactly(records.get(0));
  }

  @Test
  void readsBackItsOwnRowsThatLookLikeSurroundings() {
    List<DataRecord> records =
        Records.of("a: 1, b: 2", "a: a, b: b", "a: ' ', b: ' '", "a: End of report, b: null");
    assertThat(trial.read(trial.write(RecordSource.of(Outline.UNDECLARED, records))).records())
        .isEqualTo(records);
  }
}
