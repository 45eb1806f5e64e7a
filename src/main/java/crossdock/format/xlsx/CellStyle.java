package crossdock.format.xlsx;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * What a cell's style says of its value.
 *
 * @param digits the decimals of a number, or the length that a code is padded to with zeros
 */
record CellStyle(Shows shows, int digits, Mark mark) {
  static final CellStyle PLAIN = new CellStyle(Shows.NUMBER, 0, Mark.NONE);

  private static final int MOST_STYLES = 1 << 20;
  private static final Pattern ELAPSED = Pattern.compile("\\[(?:h+|m+|s+)]");
  private static final Pattern LITERALS =
      Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[[^\\]]*]|general|am/pm|a/p|e[+-]");

  /** What a number format makes of a number. */
  enum Shows {
    NUMBER,
    CODE,
    DATE,
    TIME,
    TIMESTAMP,
    DURATION
  }

  /** The styles that cells refer to by number. */
  static List<CellStyle> readAll(XlsxPartReader part) {
    Map<Integer, CellStyle> formats = new HashMap<>();
    Map<Integer, Mark> marks = new HashMap<>();
    List<int[]> cells = new ArrayList<>();
    part.nextElement();
    while (part.nextChild()) {
      String list = part.element();
      while (part.nextChild()) {
        switch (list) {
          case "numFmts" ->
              formats.put(part.number("numFmtId", 0), of(part.attribute("formatCode")));
          case "cellStyles" ->
              marks.put(part.number("xfId", 0), Mark.named(part.attribute("name")));
          case "cellXfs" ->
              cells.add(new int[] {part.number("numFmtId", 0), part.number("xfId", 0)});
          default -> {}
        }
        part.skip();
        if (formats.size() + marks.size() + cells.size() > MOST_STYLES) {
          throw part.damaged();
        }
      }
    }
    part.nextElement();
    return cells.stream()
        .map(
            ids ->
                formats
                    .computeIfAbsent(ids[0], CellStyle::builtIn)
                    .with(marks.getOrDefault(ids[1], Mark.NONE)))
        .toList();
  }

  private CellStyle with(Mark newMark) {
    return new CellStyle(shows, digits, newMark);
  }

  /** The numbers from 27 up stand for East Asian and Thai formats. */
  private static CellStyle builtIn(int id) {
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

  private static CellStyle of(String code) {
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
    if (lower.matches("00+")) {
      return new CellStyle(Shows.CODE, lower.length(), Mark.NONE);
    }
    return new CellStyle(
        Shows.NUMBER,
        bare.matches("[#,0]+\\.0+") ? bare.length() - bare.indexOf('.') - 1 : 0,
        Mark.NONE);
  }
}
