package crossdock.format.xlsx;

import crossdock.format.sheet.CellStyle;
import crossdock.format.sheet.Mark;
import crossdock.format.sheet.XmlPartReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reads the part of a workbook that holds its styles. */
final class XlsxStyles {
  private static final int MOST_STYLES = 1 << 20;

  private XlsxStyles() {}

  /** The styles that cells refer to by number. */
  static List<CellStyle> readAll(XmlPartReader part) {
    Map<Integer, CellStyle> formats = new HashMap<>();
    Map<Integer, Mark> marks = new HashMap<>();
    List<int[]> cells = new ArrayList<>();
    part.nextElement();
    while (part.nextChild()) {
      String list = part.element();
      while (part.nextChild()) {
        switch (list) {
          case "numFmts" ->
              formats.put(part.number("numFmtId", 0), CellStyle.of(part.attribute("formatCode")));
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
}
