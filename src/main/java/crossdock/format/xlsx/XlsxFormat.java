package crossdock.format.xlsx;

import com.google.auto.service.AutoService;
import crossdock.format.Declaration;
import crossdock.format.Format;
import crossdock.format.Likeness;
import crossdock.format.Option;
import crossdock.format.ReadableFormat;
import crossdock.format.Reading;
import crossdock.format.Sample;
import crossdock.format.WritableFormat;
import crossdock.format.Writing;
import crossdock.format.sheet.SheetChoice;
import crossdock.format.sheet.SheetOptions;
import crossdock.record.RecordSource;
import crossdock.record.RecordWriter;
import java.io.IOException;
import java.util.List;
import java.util.Set;

/** Excel workbooks. */
@AutoService(Format.class)
public final class XlsxFormat implements ReadableFormat, WritableFormat {
  static final Option<String> WRITTEN_SHEET =
      Option.of(
              "sheet",
              "up to 31 characters, without \\ / ? * [ ] :",
              XlsxFormat::sheetName,
              "The sheet's name, or * for a sheet for each record type.")
          .orElse(SheetNames.DEFAULT);

  static final Option<String> SHEET_BY =
      Option.text("sheetBy", "A field, each of whose values gets a sheet of that name.");

  private static final Declaration DECLARATION =
      new Declaration(
          "xlsx",
          "An Excel workbook",
          List.of("xlsx", "xlsm"),
          List.of("application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"),
          SheetOptions.KINDS,
          Set.of());

  private static String sheetName(String name) {
    if (!name.equals(SheetOptions.EVERY_SHEET) && !SheetNames.isAllowed(name)) {
      throw new IllegalArgumentException(name);
    }
    return name;
  }

  @Override
  public Declaration declaration() {
    return DECLARATION;
  }

  @Override
  public List<Option<?>> readOptions() {
    return SheetOptions.ALL;
  }

  @Override
  public List<Option<?>> writeOptions() {
    return List.of(WRITTEN_SHEET, SHEET_BY);
  }

  @Override
  public Likeness recognise(Sample sample) {
    return Signature.likeness(sample);
  }

  @Override
  public RecordSource read(Reading reading) throws IOException {
    return SheetChoice.records(XlsxWorkbook.read(reading), reading);
  }

  @Override
  public RecordWriter write(Writing writing) throws IOException {
    return new XlsxWriter(writing);
  }
}
