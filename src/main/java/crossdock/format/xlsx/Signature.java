package crossdock.format.xlsx;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;

import crossdock.format.FailedDownloads;
import crossdock.format.Input;
import crossdock.format.Likeness;
import crossdock.format.Sample;
import crossdock.record.DataException;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.stream.Stream;

/** Tells a workbook from other zip archives, and names the kinds of workbook that are not read. */
final class Signature {
  private static final String ZIP = "PK\u0003\u0004";
  private static final String COMPOUND = "\u00D0\u00CF\u0011\u00E0";
  private static final int BLOCK = 64 * 1024;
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
      return sample.startsWith(COMPOUND.getBytes(ISO_8859_1)) ? Likeness.LIKELY : Likeness.NONE;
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
    if (bytes.startsWith(COMPOUND)) {
      throw isEncrypted(input)
          ? new DataException("the workbook is encrypted").advise("save it without a password")
          : new DataException("this is an old .xls workbook, or another old Office file")
              .advise("save it as .xlsx");
    }
    if (!bytes.startsWith("PK")) {
      String found = sample.binaryKind().orElse(bytes.isEmpty() ? "an empty file" : "text");
      throw FailedDownloads.of(sample.text(), sample.whole())
          .orElse(
              new DataException("this is " + found + ", not a workbook")
                  .advise("send it again, or name its real format with --from"));
    }
  }

  /** The name of that stream starts an entry of the directory, which may lie anywhere. */
  private static boolean isEncrypted(Input input) throws IOException {
    String name = new String("EncryptedPackage".getBytes(UTF_16LE), ISO_8859_1);
    try (InputStream in = input.bytes().open()) {
      for (byte[] block = in.readNBytes(BLOCK); block.length > 0; block = in.readNBytes(BLOCK)) {
        if (new String(block, ISO_8859_1).contains(name)) {
          return true;
        }
      }
    }
    return false;
  }

  private static String latin(Sample sample) {
    return ISO_8859_1.decode(sample.bytes().duplicate()).toString();
  }
}
