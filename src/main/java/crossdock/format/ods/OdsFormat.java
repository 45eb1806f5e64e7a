package crossdock.format.ods;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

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
import java.util.stream.Stream;

/** OpenDocument spreadsheets, such as LibreOffice's. */
@AutoService(Format.class)
public final class OdsFormat implements ReadableFormat {
  private static final int NAME_OFFSET = 30;
  private static final Declaration DECLARATION =
      new Declaration(
          "ods",
          "An OpenDocument spreadsheet",
          List.of("ods", "fods"),
          List.of("application/vnd.oasis.opendocument.spreadsheet"),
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
    if (!sample.startsWith(OdsWorkbook.ZIP)) {
      return XmlWorkbooks.isOpenDocument(sample.text()) ? Likeness.CERTAIN : Likeness.NONE;
    }
    // The first entry should be the media type, not compressed. Some writers put it elsewhere.
    String bytes = ISO_8859_1.decode(sample.bytes().duplicate()).toString();
    boolean own =
        Stream.of(
                "mimetype",
                "content.xml",
                "styles.xml",
                "meta.xml",
                "settings.xml",
                "META-INF/",
                "Configurations2/",
                "Thumbnails/")
            .anyMatch(part -> bytes.startsWith(part, NAME_OFFSET));
    boolean otherDocument =
        bytes.contains("mimetypeapplication/")
            && !bytes.contains("mimetype" + DECLARATION.mediaType());
    return own && bytes.contains("mimetype") && !otherDocument ? Likeness.CERTAIN : Likeness.NONE;
  }

  @Override
  public RecordSource read(Reading reading) throws IOException {
    return SheetChoice.records(OdsWorkbook.read(reading), reading);
  }
}
