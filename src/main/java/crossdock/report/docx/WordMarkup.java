package crossdock.report.docx;

import java.math.BigInteger;
import java.util.regex.Pattern;
import org.apache.xmlbeans.impl.xb.xmlschema.SpaceAttribute;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.CTP;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.CTR;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.CTText;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.STFldCharType;

/** Word's smallest parts: lengths, runs of text and fields. */
final class WordMarkup {
  /** Word would read this as the code of one character. */
  private static final Pattern ESCAPE = Pattern.compile("(?<=_)(?=x\\p{XDigit}{4}_)");

  private WordMarkup() {}

  static BigInteger twips(float points) {
    return BigInteger.valueOf(Math.round(points * 20));
  }

  /** Adds one run to a paragraph. */
  static CTR text(CTP paragraph, String text) {
    CTR run = paragraph.addNewR();
    String[] lines = text.split("\n", -1);
    for (int i = 0; i < lines.length; i++) {
      if (i > 0) {
        run.addNewBr();
      }
      for (String piece : ESCAPE.split(lines[i], -1)) {
        CTText element = run.addNewT();
        element.setStringValue(piece);
        if (!piece.equals(piece.strip()) || piece.contains("  ")) {
          element.setSpace(SpaceAttribute.Space.PRESERVE);
        }
      }
    }
    return run;
  }

  /** Adds a number that Word works out for itself. */
  static void field(CTP paragraph, String name) {
    paragraph.addNewR().addNewFldChar().setFldCharType(STFldCharType.BEGIN);
    paragraph.addNewR().addNewInstrText().setStringValue(name);
    paragraph.addNewR().addNewFldChar().setFldCharType(STFldCharType.END);
  }
}
