package crossdock.format.xlsx;

import crossdock.format.sheet.Mark;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Numbers the styles that written cells have, and spells them as the styles part. */
final class StyleTable {
  private static final int FIRST_OWN_FORMAT = 164;
  private static final List<Mark> MARKS = List.of(Mark.values());

  private final Map<Cell.Look, Integer> numbers = new LinkedHashMap<>(Map.of(Cell.Look.PLAIN, 0));

  int numberOf(Cell.Look look) {
    return numbers.computeIfAbsent(look, unknown -> numbers.size());
  }

  String toXml() {
    List<String> codes =
        numbers.keySet().stream()
            .map(Cell.Look::format)
            .filter(code -> !code.isEmpty())
            .distinct()
            .toList();
    List<String> formats = new ArrayList<>();
    List<String> named = new ArrayList<>();
    List<String> names = new ArrayList<>();
    List<String> cells = new ArrayList<>();
    for (String code : codes) {
      formats.add(
          XlsxTemplate.fill(
              "<numFmt numFmtId='%s' formatCode='%s'/>",
              FIRST_OWN_FORMAT + formats.size(), code.replace("\"", "&quot;")));
    }
    for (Mark mark : MARKS) {
      named.add(
          XlsxTemplate.fill("<xf numFmtId='0' fontId='%s' fillId='0' borderId='0'/>", font(mark)));
      names.add(
          XlsxTemplate.fill(
              "<cellStyle name='%s' xfId='%s'%s/>",
              mark.styleName(), names.size(), mark == Mark.NONE ? " builtinId=\"0\"" : ""));
    }
    for (Cell.Look look : numbers.keySet()) {
      int format = look.format().isEmpty() ? 0 : FIRST_OWN_FORMAT + codes.indexOf(look.format());
      cells.add(
          XlsxTemplate.fill(
              "<xf numFmtId='%s' fontId='%s' fillId='0' borderId='0' xfId='%s' quotePrefix='%s' applyNumberFormat='1' applyFont='1' applyAlignment='1'><alignment wrapText='%s'/></xf>",
              format,
              font(look.mark()),
              MARKS.indexOf(look.mark()),
              look.literal() ? 1 : 0,
              look.wrapped() ? 1 : 0));
    }
    return XlsxTemplate.part(
        "styles.xml",
        list("numFmts", formats),
        list("cellStyleXfs", named),
        list("cellXfs", cells),
        list("cellStyles", names));
  }

  private static int font(Mark mark) {
    return mark == Mark.HEADER ? 1 : 0;
  }

  private static String list(String name, List<String> items) {
    return items.isEmpty()
        ? ""
        : XlsxTemplate.fill(
            "<%s count='%s'>%s</%s>", name, items.size(), String.join("", items), name);
  }
}
