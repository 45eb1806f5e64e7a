package crossdock.format.xmlss;

import crossdock.format.Reading;
import crossdock.format.Sample;
import crossdock.format.sheet.CellStyle;
import crossdock.format.sheet.Serials;
import crossdock.format.sheet.SheetCells;
import crossdock.format.sheet.Workbook;
import crossdock.format.sheet.XmlPartReader;
import crossdock.format.sheet.XmlWorkbooks;
import crossdock.record.DataException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.poi.ss.usermodel.Sheet;

/** A document's sheets and styles. Each pass over a sheet starts at the document's top. */
final class XmlssWorkbook implements Workbook {
  private static final int MOST_ENTRIES = 1 << 20;

  /** The formats that have names, as far as they show a date or a time. */
  private static final Map<String, String> NAMED_FORMATS =
      Map.of(
          "General Date",
          "d h",
          "Long Date",
          "d",
          "Medium Date",
          "d",
          "Short Date",
          "d",
          "Long Time",
          "h",
          "Medium Time",
          "h",
          "Short Time",
          "h");

  private static final Set<String> NAMED_NUMBER_FORMATS =
      Set.of(
          "General Number",
          "Currency",
          "Euro Currency",
          "Fixed",
          "Standard",
          "Percent",
          "Scientific",
          "Yes/No",
          "True/False",
          "On/Off");

  private final Reading reading;
  private final List<Sheet> sheets = new ArrayList<>();
  private final Map<String, CellStyle> styles = new HashMap<>();
  private Serials serials = Serials.FROM_1900;

  private XmlssWorkbook(Reading reading) {
    this.reading = reading;
  }

  static XmlssWorkbook read(Reading reading) throws IOException {
    if (!XmlWorkbooks.isExcel2003(Sample.of(reading.input()).text())) {
      throw new DataException("this is not an XML Spreadsheet 2003")
          .advise("send it again, or name its real format with --from");
    }
    XmlssWorkbook book = new XmlssWorkbook(reading);
    try (XmlPartReader part = XmlWorkbooks.open(reading)) {
      while (part.nextElement()) {
        switch (part.element()) {
          case "Date1904" -> book.serials = Serials.FROM_1904;
          case "Style" -> book.readStyle(part);
          case "Worksheet" -> book.readSheet(part);
          default -> {}
        }
        if (book.sheets.size() + book.styles.size() > MOST_ENTRIES) {
          throw part.damaged();
        }
      }
    }
    return book;
  }

  private void readStyle(XmlPartReader part) {
    String id = part.attribute("ID");
    styles.put(id, style(part.attribute("Parent")));
    while (part.nextChild()) {
      if (part.element().equals("NumberFormat")) {
        String code = part.attribute("Format");
        styles.put(
            id,
            NAMED_NUMBER_FORMATS.contains(code)
                ? CellStyle.PLAIN
                : CellStyle.of(NAMED_FORMATS.getOrDefault(code, code)));
      }
      part.skip();
    }
  }

  private void readSheet(XmlPartReader part) {
    String name = part.attribute("Name");
    boolean visible = true;
    while (part.nextChild()) {
      if (!part.element().equals("WorksheetOptions")) {
        part.skip();
        continue;
      }
      while (part.nextChild()) {
        boolean state = part.element().equals("Visible");
        visible &= !(part.text().contains("Hidden") && state);
      }
    }
    sheets.add(new Sheet(name, sheets.size(), visible));
  }

  CellStyle style(String id) {
    return styles.getOrDefault(id, CellStyle.PLAIN);
  }

  Serials serials() {
    return serials;
  }

  @Override
  public List<Sheet> sheets() {
    return sheets;
  }

  @Override
  public Rows open(Sheet sheet, SheetCells cells) throws IOException {
    XmlPartReader part = XmlWorkbooks.open(reading);
    int index = 0;
    while (part.nextElement()) {
      if (part.element().equals("Worksheet")) {
        if (index++ == sheet.index()) {
          break;
        }
        part.skip();
      } else if (part.element().equals("Style")) {
        part.skip();
      }
    }
    return new XmlssRows(this, part, cells);
  }
}
