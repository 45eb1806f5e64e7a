package crossdock.format.xlsx;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import crossdock.format.conformance.Samples;
import crossdock.format.conformance.Trial;
import crossdock.record.BooleanValue;
import crossdock.record.DataRecord;
import crossdock.record.DecimalValue;
import crossdock.record.IntegerValue;
import crossdock.record.Moments;
import crossdock.record.NullValue;
import crossdock.record.Outline;
import crossdock.record.RecordSource;
import crossdock.record.TextValue;
import crossdock.record.Value;
import crossdock.testing.Records;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.apache.poi.ss.usermodel.DataFormatter;
import org.apache.poi.xssf.usermodel.XSSFRow;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.Test;

class XlsxWritingTest {
  private static DataRecord order() {
    return Samples.record(
        "price",
        new DecimalValue("2500.00"),
        "card",
        new IntegerValue("7310582946120385571"),
        "note",
        "=1+1",
        "paid",
        BooleanValue.TRUE,
        "due",
        moment("2031-04-09"),
        "placed",
        moment("2031-04-09T14:00:58"),
        "sent",
        moment("2031-04-09T14:00:58.123456789"),
        "zoned",
        moment("2031-04-09T14:00:58+02:00"),
        "founded",
        moment("1887-05-01"),
        "raw",
        " _x0041_\u0007");
  }

  private static Value moment(String text) {
    return Moments.ifSpelled(TextValue.of(text));
  }

  @Test
  void isReadByPoiWithTypedCellsAndABoldFrozenHeader() throws IOException {
    byte[] bytes =
        Trial.of("xlsx")
            .out("sheet", "R&D")
            .write(RecordSource.of(Outline.UNDECLARED, List.of(order())));

    try (XSSFWorkbook book = new XSSFWorkbook(new ByteArrayInputStream(bytes))) {
      XSSFSheet sheet = book.getSheet("R&D");
      XSSFRow row = sheet.getRow(1);
      assertThat(
              IntStream.range(0, 10)
                  .mapToObj(
                      i ->
                          row.getCell(i).getCellType()
                              + " "
                              + new DataFormatter(Locale.ROOT).formatCellValue(row.getCell(i))))
          .containsExactly(
              "NUMERIC 2500.00",
              "STRING 7310582946120385571",
              "STRING =1+1",
              "BOOLEAN TRUE",
              "NUMERIC 2031-04-09",
              "NUMERIC 2031-04-09 14:00:58",
              "STRING 2031-04-09T14:00:58.123456789",
              "STRING 2031-04-09T14:00:58+02:00",
              "STRING 1887-05-01",
              "STRING  _x0041_\u0007");
      assertThat(sheet.getRow(0).getCell(0).getCellStyle().getFont().getBold()).isTrue();
      assertThat(row.getCell(3).getCellStyle().getDataFormatString()).contains("TRUE");
      assertThat(sheet.getPaneInformation().isFreezePane()).isTrue();
      assertThat(sheet.getColumnWidth(5) / 256).isBetween(19, 25);
    }
    assertThat(Trial.of("xlsx").read(bytes).records()).containsExactly(order());
  }

  @Test
  void refusesTextThatNoCellHolds() {
    assertThatThrownBy(() -> Trial.of("xlsx").write(Records.table("note", "a", "x".repeat(32_768))))
        .hasMessageContaining("record 2, field note: a cell holds only 32,767 characters");
  }

  @Test
  void refusesMoreRowsThanASheetHolds() {
    DataRecord record = Samples.record("a", NullValue.NULL);
    RecordSource records =
        RecordSource.of(Outline.table(record.shape()), Collections.nCopies(1_048_576, record));

    assertThatThrownBy(() -> Trial.of("xlsx").write(records, OutputStream.nullOutputStream()))
        .hasMessageContaining("record 1048576: a sheet holds only 1,048,576 rows");
  }
}
