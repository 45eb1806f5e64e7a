package crossdock.format.xls;

import crossdock.format.Reading;
import crossdock.format.Sample;
import crossdock.format.sheet.CellStyle;
import crossdock.format.sheet.CompoundFiles;
import crossdock.format.sheet.Serials;
import crossdock.format.sheet.SharedTexts;
import crossdock.format.sheet.SheetCells;
import crossdock.format.sheet.Workbook;
import crossdock.format.typed.Channel;
import crossdock.record.DataException;
import crossdock.record.Scratch;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.poi.hssf.record.BOFRecord;
import org.apache.poi.hssf.record.BoundSheetRecord;
import org.apache.poi.hssf.record.ContinueRecord;
import org.apache.poi.hssf.record.DateWindow1904Record;
import org.apache.poi.hssf.record.EOFRecord;
import org.apache.poi.hssf.record.ExtendedFormatRecord;
import org.apache.poi.hssf.record.FilePassRecord;
import org.apache.poi.hssf.record.FormatRecord;
import org.apache.poi.hssf.record.RecordInputStream;
import org.apache.poi.hssf.record.SSTRecord;
import org.apache.poi.hssf.record.common.UnicodeString;
import org.apache.poi.ss.usermodel.Sheet;

/** What all the sheets of a workbook share, which its stream holds before the first of them. */
final class XlsWorkbook implements Workbook {
  private static final int EXCEL_97 = 0x0600;
  private static final int MOST_ENTRIES = 100_000;

  private final Channel input;
  private final List<Sheet> sheets = new ArrayList<>();
  private final List<Long> offsets = new ArrayList<>();
  private final Map<Integer, CellStyle> formats = new HashMap<>();
  private final List<Integer> formatOfStyle = new ArrayList<>();
  private final SharedTexts texts = new SharedTexts();
  private Serials serials = Serials.FROM_1900;

  private XlsWorkbook(Channel input) {
    this.input = input;
  }

  static XlsWorkbook read(Reading reading) throws IOException {
    if (!CompoundFiles.startsAsOne(Sample.of(reading.input()))) {
      throw new DataException("this is not a workbook of Excel 97 to 2003")
          .advise("leave out --from, since many files named .xls are text or HTML");
    }
    XlsWorkbook book = new XlsWorkbook(Channel.of(reading));
    try (BiffStream stream = BiffStream.open(book.input, 0)) {
      BiffStream.guarded(() -> checkVersion(stream));
      for (short type = 0; type != EOFRecord.sid; ) {
        type = BiffStream.guarded(() -> book.readRecord(stream));
        if (type == SSTRecord.sid) {
          book.readTexts(stream.content(), reading.scratch());
        }
      }
    } catch (DataException e) {
      throw CompoundFiles.isEncryptedPackage(reading.input()) ? CompoundFiles.encrypted() : e;
    }
    return book;
  }

  private static int checkVersion(BiffStream stream) {
    int version = stream.next() == BOFRecord.sid ? stream.content().readUShort() : 0;
    if (version != EXCEL_97) {
      throw new DataException("this workbook is from Excel 95 or earlier")
          .advise("save it as .xlsx");
    }
    return version;
  }

  private short readRecord(BiffStream stream) {
    short type = stream.next();
    RecordInputStream in = stream.content();
    switch (type) {
      case FilePassRecord.sid -> throw CompoundFiles.encrypted();
      case DateWindow1904Record.sid ->
          serials = in.readShort() == 1 ? Serials.FROM_1904 : Serials.FROM_1900;
      case ExtendedFormatRecord.sid ->
          formatOfStyle.add(Short.toUnsignedInt(new ExtendedFormatRecord(in).getFormatIndex()));
      case FormatRecord.sid -> {
        FormatRecord format = new FormatRecord(in);
        formats.put(format.getIndexCode() & 0xFFFF, CellStyle.of(format.getFormatString()));
      }
      case BoundSheetRecord.sid -> {
        BoundSheetRecord sheet = new BoundSheetRecord(in);
        sheets.add(
            new Sheet(
                sheet.getSheetname(), sheets.size(), !sheet.isHidden() && !sheet.isVeryHidden()));
        offsets.add(Integer.toUnsignedLong(sheet.getPositionOfBof()));
      }
      default -> {}
    }
    if (sheets.size() + formatOfStyle.size() > MOST_ENTRIES) {
      throw BiffStream.damaged(null);
    }
    return type;
  }

  /** The texts run on through the records that follow. Some writers count more than they store. */
  private void readTexts(RecordInputStream in, Scratch scratch) throws IOException {
    BiffStream.guarded(in::readLong);
    texts.readAll(
        () ->
            BiffStream.guarded(
                    () ->
                        hasMoreTexts(in)
                            ? Optional.of(new UnicodeString(in).getString())
                            : Optional.<String>empty())
                .orElse(null),
        scratch);
  }

  private static boolean hasMoreTexts(RecordInputStream in) {
    return in.remaining() > 0 || (in.hasNextRecord() && in.getNextSid() == ContinueRecord.sid);
  }

  /** The styles that cells refer to by number. */
  List<CellStyle> styles() {
    Map<Integer, CellStyle> known = new HashMap<>(formats);
    return formatOfStyle.stream().map(id -> known.computeIfAbsent(id, CellStyle::builtIn)).toList();
  }

  SharedTexts texts() {
    return texts;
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
    return new XlsRows(this, BiffStream.open(input, offsets.get(sheet.index())), cells);
  }
}
