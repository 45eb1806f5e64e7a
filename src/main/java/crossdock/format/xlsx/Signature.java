package crossdock.format.xlsx;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import crossdock.format.FailedDownloads;
import crossdock.format.Input;
import crossdock.format.Likeness;
import crossdock.format.Sample;
import crossdock.format.sheet.CompoundFiles;
import crossdock.record.DataException;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;

/** Tells a workbook from other zip archives, and names the kinds of workbook that are not read. */
final class Signature {
  private static final String ZIP = "PK\u0003\u0004";

  private static final int NAME_OFFSET = 30;
  private static final List<String> PARTS =
      List.of(
          "[Content_Types].xml",
          "_rels/",
          "docProps/",
          "docMetadata/",
          "customXml/",
          "[trash]/",
          "xl/");

  private Signature() {}

  /**
   * The first entry must be a workbook's own, or else a workbook may lie packed in this archive.
   */
  static Likeness likeness(Sample sample) {
    if (!sample.startsWith(ZIP.getBytes(ISO_8859_1))) {
      return Likeness.NONE;
    }
    String bytes = latin(sample);
    if (PARTS.stream().noneMatch(part -> bytes.startsWith(part, NAME_OFFSET))) {
      return Likeness.NONE;
    }
    boolean otherDocument =
        Stream.of("word/document", "word/_rels", "ppt/slide", "ppt/_rels")
            .anyMatch(bytes::contains);
    return otherDocument && !bytes.contains("xl/work") ? Likeness.NONE : Likeness.CERTAIN;
  }

  /** Refuses an input that is no zip archive, by what it is. */
  static void check(Input input) throws IOException {
    Sample sample = Sample.of(input);
    String bytes = latin(sample);
    if (CompoundFiles.startsAsOne(sample)) {
      throw CompoundFiles.isEncryptedPackage(input)
          ? CompoundFiles.encrypted()
          : new DataException("this is an old .xls workbook, or another old Office file")
              .advise("use --from xls");
    }
    if (!bytes.startsWith("PK")) {
      String found = sample.binaryKind().orElse(bytes.isEmpty() ? "an empty file" : "text");
      throw FailedDownloads.of(sample.text(), sample.whole())
          .orElse(
              new DataException("this is " + found + ", not a workbook")
                  .advise("send it again, or name its real format with --from"));
    }
  }

  private static String latin(Sample sample) {
    return ISO_8859_1.decode(sample.bytes().duplicate()).toString();
  }
}
