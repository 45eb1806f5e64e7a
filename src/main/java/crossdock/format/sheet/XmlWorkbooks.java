package crossdock.format.sheet;

import crossdock.format.Reading;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells the workbooks that are one XML document from other XML. */
public final class XmlWorkbooks {
  private static final Pattern ROOT =
      Pattern.compile("<(?![?!])(?:[\\w.-]++:)?([\\w.-]++)([^<>]*+)>");

  private XmlWorkbooks() {}

  /** Whether the text starts as Excel's XML Spreadsheet 2003 does. */
  public static boolean isExcel2003(String text) {
    return hasRoot(text, "Workbook", "urn:schemas-microsoft-com:office:spreadsheet");
  }

  /** Whether the text starts as a flat OpenDocument spreadsheet does. */
  public static boolean isOpenDocument(String text) {
    return hasRoot(text, "document", "application/vnd.oasis.opendocument.spreadsheet");
  }

  private static boolean hasRoot(String text, String name, String attributeValue) {
    if (!text.stripLeading().startsWith("<")) {
      return false;
    }
    Matcher root = ROOT.matcher(text);
    return root.find() && root.group(1).equals(name) && root.group(2).contains(attributeValue);
  }

  /** Opens such a document. XML allows nothing before its declaration, but exports have it. */
  public static XmlPartReader open(Reading reading) throws IOException {
    InputStream in = new BufferedInputStream(reading.input().bytes().open());
    try {
      int first;
      do {
        in.mark(1);
        first = in.read();
      } while (first == ' ' || first == '\n' || first == '\r' || first == '\t');
      in.reset();
      return new XmlPartReader("XML", in, reading.limits());
    } catch (IOException | RuntimeException e) {
      in.close();
      throw e;
    }
  }
}
