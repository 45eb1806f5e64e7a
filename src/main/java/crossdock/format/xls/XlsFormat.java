package crossdock.format.xls;

import com.google.auto.service.AutoService;
import crossdock.format.Declaration;
import crossdock.format.Format;
import crossdock.format.Likeness;
import crossdock.format.Option;
import crossdock.format.ReadableFormat;
import crossdock.format.Reading;
import crossdock.format.Sample;
import crossdock.format.sheet.CompoundFiles;
import crossdock.format.sheet.SheetChoice;
import crossdock.format.sheet.SheetOptions;
import crossdock.record.RecordSource;
import java.io.IOException;
import java.util.List;
import java.util.Set;

/** Workbooks of Excel 97 to 2003. Many files named .xls are text or HTML, so only content tells. */
@AutoService(Format.class)
public final class XlsFormat implements ReadableFormat {
  private static final Declaration DECLARATION =
      new Declaration(
          "xls",
          "An Excel 97-2003 workbook",
          List.of("xls"),
          List.of("application/vnd.ms-excel"),
          SheetOptions.KINDS,
          Set.of());

  @Override
  public Declaration declaration() {
    return DECLARATION;
  }

  @Override
  public List<Option<?>> readOptions() {
    return SheetOptions.ALL;
  }

  @Override
  public Likeness recognise(Sample sample) {
    return CompoundFiles.startsAsOne(sample) ? Likeness.CERTAIN : Likeness.NONE;
  }

  @Override
  public RecordSource read(Reading reading) throws IOException {
    return SheetChoice.records(XlsWorkbook.read(reading), reading);
  }
}
