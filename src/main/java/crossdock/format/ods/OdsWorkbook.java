package crossdock.format.ods;

import crossdock.format.FailedDownloads;
import crossdock.format.Reading;
import crossdock.format.Sample;
import crossdock.format.sheet.CompoundFiles;
import crossdock.format.sheet.SheetCells;
import crossdock.format.sheet.Workbook;
import crossdock.format.sheet.XmlPartReader;
import crossdock.format.sheet.XmlWorkbooks;
import crossdock.format.sheet.ZipParts;
import crossdock.format.typed.Channel;
import crossdock.record.DataException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.poi.ss.usermodel.Sheet;
import org.jspecify.annotations.Nullable;

/** A document's sheets and styles. All sheets lie in one part, so each pass starts at its top. */
final class OdsWorkbook implements Workbook {
  static final byte[] ZIP = {'P', 'K'};

  private static final String CONTENT = "content.xml";
  private static final String STYLES = "styles.xml";
  private static final String MANIFEST = "META-INF/manifest.xml";
  private static final int MOST_SHEETS = 100_000;

  private final Reading reading;

  /** Null if the document is flat XML. */
  private final @Nullable Channel zipped;

  private final OdsStyles styles = new OdsStyles();
  private final List<Sheet> sheets = new ArrayList<>();

  private OdsWorkbook(Reading reading, @Nullable Channel zipped) {
    this.reading = reading;
    this.zipped = zipped;
  }

  static OdsWorkbook read(Reading reading) throws IOException {
    Sample sample = Sample.of(reading.input());
    boolean flat = XmlWorkbooks.isOpenDocument(sample.text());
    if (!flat && !sample.startsWith(ZIP)) {
      throw FailedDownloads.of(sample.text(), sample.whole())
          .orElse(
              new DataException("this is not an OpenDocument spreadsheet")
                  .advise("send it again, or name its real format with --from"));
    }
    OdsWorkbook book = new OdsWorkbook(reading, flat ? null : Channel.of(reading));
    if (book.zipped != null) {
      book.readOtherParts(book.zipped);
    }
    try (XmlPartReader content = book.openContent()) {
      book.readContent(content);
    }
    return book;
  }

  private void readOtherParts(Channel input) throws IOException {
    try (ZipParts archive = new ZipParts(input, reading.limits())) {
      for (String name : Stream.of(MANIFEST, STYLES).filter(archive::has).toList()) {
        try (XmlPartReader part = archive.open(name)) {
          while (part.nextElement()) {
            if (part.element().equals("encryption-data")) {
              throw CompoundFiles.encrypted();
            }
            styles.read(part);
          }
        }
      }
    }
  }

  private void readContent(XmlPartReader part) {
    boolean spreadsheet = false;
    while (part.nextElement()) {
      spreadsheet |= part.element().equals("spreadsheet");
      if (spreadsheet && isSheet(part)) {
        boolean hidden = styles.hidesSheet(part.attribute("style-name"));
        sheets.add(new Sheet(part.attribute("name"), sheets.size(), !hidden));
        part.skip();
      } else {
        styles.read(part);
      }
      if (sheets.size() > MOST_SHEETS) {
        throw part.damaged();
      }
    }
    if (!spreadsheet) {
      throw new DataException("this is an OpenDocument file with no sheets, and so no workbook")
          .advise("send a workbook");
    }
  }

  /** The table inside a link to another program is a copy of that program's data. */
  private static boolean isSheet(XmlPartReader part) {
    if (part.element().equals("dde-links")) {
      part.skip();
      return false;
    }
    return part.element().equals("table");
  }

  private XmlPartReader openContent() throws IOException {
    return zipped == null
        ? XmlWorkbooks.open(reading)
        : ZipParts.openOne(zipped, CONTENT, reading.limits());
  }

  @Override
  public List<Sheet> sheets() {
    return sheets;
  }

  @Override
  public Rows open(Sheet sheet, SheetCells cells) throws IOException {
    XmlPartReader part = openContent();
    boolean spreadsheet = false;
    int index = 0;
    while (part.nextElement()) {
      spreadsheet |= part.element().equals("spreadsheet");
      if (spreadsheet && isSheet(part)) {
        if (index++ == sheet.index()) {
          break;
        }
        part.skip();
      }
    }
    return new OdsRows(part, styles, cells);
  }
}
