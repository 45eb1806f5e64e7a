package crossdock.format.text;

import java.nio.charset.Charset;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How surprising a word would be in a language: roughly the negative logarithm of its chance. Only
 * differences between the decodings of the same bytes mean anything.
 */
final class Language {
  private static final double ASCII = 3;
  private static final double FOREIGN = 12;
  private static final double ODD_NEIGHBOURS = 6;
  private static final String COMMON_SIGNS = "’‘“”„–—…€£°©®™«»·•§±×µ²³½¼¾ºª¿¡¢¥№´\u00A0،؟";
  private static final String INSIDE_WORDS = "’‘´–—·\u00A0°…×";
  private static final String LEADING_SIGNS = "“„‘«¿¡µ•©§";
  private static final String TRAILING_SIGNS = "”“»®™ºª²³€،؟";

  private final String letters;
  private final boolean latin;
  private final @Nullable Charset national;
  private final int firstCommonLead;
  private final int lastCommonLead;

  private Language(String letters, @Nullable Charset national, int firstLead, int lastLead) {
    this.letters = letters;
    this.latin = national == null && letters.charAt(0) < 0x370;
    this.national = national;
    this.firstCommonLead = firstLead;
    this.lastCommonLead = lastLead;
  }

  /** Languages with these letters beyond ASCII, in lower case and with the commonest first. */
  static List<Language> alphabets(String... letters) {
    return Stream.of(letters).map(each -> new Language(each, null, 0, 0)).toList();
  }

  /**
   * An East Asian language. Its national standard puts the common characters in one range of lead
   * bytes; {@code commonest} are likelier still.
   */
  static List<Language> eastAsian(String standard, int firstLead, int lastLead, String commonest) {
    return List.of(new Language(commonest, Charset.forName(standard), firstLead, lastLead));
  }

  boolean isLatin() {
    return latin;
  }

  double surprise(String word) {
    double sum = 0;
    for (int i = 0; i < word.length(); i++) {
      char c = word.charAt(i);
      char before = i > 0 ? word.charAt(i - 1) : ' ';
      char after = i + 1 < word.length() ? word.charAt(i + 1) : ' ';
      if (c < 0x80) {
        sum += ASCII + (before >= 0x80 && national == null ? caseChange(before, c, i) : 0);
      } else if (national != null) {
        sum += ideograph(c, national) + (isAsciiLetter(before) || isAsciiLetter(after) ? 4 : 0);
      } else if (COMMON_SIGNS.indexOf(c) >= 0) {
        sum += sign(c, before, after);
      } else {
        sum += letter(c, before, after) + caseChange(before, c, i);
      }
    }
    return sum;
  }

  private double letter(char c, char before, char after) {
    int rank = letters.indexOf(c == 'İ' ? 'ı' : Character.toLowerCase(c));
    if (rank < 0) {
      return latin && Character.isLetter(c) ? FOREIGN - 2 : FOREIGN;
    }
    boolean besideAscii = isAsciiLetter(before) || isAsciiLetter(after);
    double capital = Character.isUpperCase(c) ? 0.7 : 0;
    if (latin) {
      // These end a word, in the languages that have them at all often.
      double early = "àùìò".indexOf(c) >= 0 && Character.isLetter(after) ? 3 : 0;
      double company = (besideAscii ? 0 : 2.5) + (before >= 0x80 ? 1 : 0);
      return 2.3 + 0.3 * rank + capital + early + company;
    }
    boolean alone = !Character.isLetter(before) && !Character.isLetter(after);
    boolean endsTooSoon = "ςךםןףץة".indexOf(c) >= 0 && Character.isLetter(after);
    return 2.2 + 0.1 * rank + capital + (besideAscii || alone || endsTooSoon ? ODD_NEIGHBOURS : 0);
  }

  private static double caseChange(char before, char c, int index) {
    if (Character.isLowerCase(before) && Character.isUpperCase(c) && before != 'ß') {
      return ODD_NEIGHBOURS;
    }
    return index > 1 && Character.isUpperCase(before) && Character.isLowerCase(c) && c != 'ß'
        ? 4
        : 0;
  }

  private static double sign(char c, char before, char after) {
    boolean letterBefore = Character.isLetter(before);
    boolean letterAfter = Character.isLetter(after);
    boolean fits =
        INSIDE_WORDS.indexOf(c) >= 0
            || ((!letterBefore || (TRAILING_SIGNS.indexOf(c) >= 0 && !letterAfter))
                && (!letterAfter || (LEADING_SIGNS.indexOf(c) >= 0 && !letterBefore)));
    return (fits ? 4 : FOREIGN) + (before >= 0x80 ? 2 : 0);
  }

  private double ideograph(char c, Charset standard) {
    if (letters.indexOf(c) >= 0) {
      return 4.5;
    }
    if (c >= 0x3041 && c <= 0x30FC) {
      return standard.name().equals("EUC-JP") ? 4.5 : FOREIGN;
    }
    if (c >= 0xFF66 && c <= 0xFF9F) {
      // Half-width kana, which take one byte in Shift_JIS.
      return 5;
    }
    if ((c >= 0x3000 && c <= 0x3011) || (c >= 0xFF01 && c <= 0xFF5E)) {
      return 7;
    }
    int lead = String.valueOf(c).getBytes(standard)[0] & 0xFF;
    return lead >= firstCommonLead && lead <= lastCommonLead ? 7.5 : FOREIGN;
  }

  private static boolean isAsciiLetter(char c) {
    return c < 0x80 && Character.isLetter(c);
  }
}
