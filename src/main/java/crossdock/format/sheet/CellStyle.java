package crossdock.format.sheet;

import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What a cell's style says of its value.
 *
 * @param digits the decimals of a number
 * @param code how a code is padded with zeros, if the style shows one
 */
public record CellStyle(Shows shows, int digits, Mark mark, @Nullable CodeFormat code) {
  public static final CellStyle PLAIN = new CellStyle(Shows.NUMBER, 0, Mark.NONE);

  private static final Pattern ELAPSED = Pattern.compile("\\[(?:h+|m+|s+)]");
  private static final Pattern LITERALS =
      Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[[^\\]]*]|general|am/pm|a/p|e[+-]");

  /** What a number format makes of a number. */
  public enum Shows {
    NUMBER,
    CODE,
    DATE,
    TIME,
    TIMESTAMP,
    DURATION
  }

  private CellStyle(Shows shows, int digits, Mark mark) {
    this(shows, digits, mark, null);
  }

  public CellStyle with(Mark newMark) {
    return new CellStyle(shows, digits, newMark, code);
  }

  /** The numbers from 27 up stand for East Asian and Thai formats. */
  public static CellStyle builtIn(int id) {
    return of(
        switch (id) {
          case 2, 4 -> "0.00";
          case 14,
              15,
              16,
              17,
              27,
              28,
              29,
              30,
              31,
              34,
              35,
              36,
              50,
              51,
              52,
              53,
              54,
              55,
              56,
              57,
              58,
              71,
              72,
              73,
              74,
              81 ->
              "d";
          case 18, 19, 20, 21, 32, 33, 45, 47, 75, 76, 78, 80 -> "h";
          case 22, 77 -> "d h";
          case 46, 79 -> "[h]";
          default -> "";
        });
  }

  /** The style of a number format, in Excel's notation. */
  public static CellStyle of(String code) {
    String lower = code.substring(0, Math.min(code.length(), 1000)).toLowerCase(Locale.ROOT);
    String bare = LITERALS.matcher(lower).replaceAll("").split(";", -1)[0];
    boolean time = bare.contains("h") || bare.contains("s");
    boolean date = bare.contains("y") || bare.contains("d") || (bare.contains("m") && !time);
    if (ELAPSED.matcher(lower).find()) {
      return new CellStyle(Shows.DURATION, 0, Mark.NONE);
    }
    if (time) {
      return new CellStyle(date ? Shows.TIMESTAMP : Shows.TIME, 0, Mark.NONE);
    }
    if (date) {
      return new CellStyle(Shows.DATE, 0, Mark.NONE);
    }
    CodeFormat padded = CodeFormat.of(code);
    if (padded != null) {
      return new CellStyle(Shows.CODE, 0, Mark.NONE, padded);
    }
    return new CellStyle(
        Shows.NUMBER,
        bare.matches("[#,0]+\\.0+") ? bare.length() - bare.indexOf('.') - 1 : 0,
        Mark.NONE);
  }
}
