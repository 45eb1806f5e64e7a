package crossdock.format.xmlss;

import com.google.auto.service.AutoService;
import crossdock.format.Declaration;
import crossdock.format.Format;
import crossdock.format.Likeness;
import crossdock.format.Option;
import crossdock.format.ReadableFormat;
import crossdock.format.Reading;
import crossdock.format.Sample;
import crossdock.format.sheet.SheetChoice;
import crossdock.format.sheet.SheetOptions;
import crossdock.format.sheet.XmlWorkbooks;
import crossdock.record.RecordSource;
import java.io.IOException;
import java.util.List;
import java.util.Set;

/** Excel's XML Spreadsheet 2003, which goes by the names .xml and .xls. */
@AutoService(Format.class)
public final class XmlssFormat implements ReadableFormat {
  private static final Declaration DECLARATION =
      new Declaration(
          "xmlss",
          "Excel's XML Spreadsheet 2003",
          List.of("xmlss"),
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
    return XmlWorkbooks.isExcel2003(sample.text()) ? Likeness.CERTAIN : Likeness.NONE;
  }

  @Override
  public RecordSource read(Reading reading) throws IOException {
    return SheetChoice.records(XmlssWorkbook.read(reading), reading);
  }
}
