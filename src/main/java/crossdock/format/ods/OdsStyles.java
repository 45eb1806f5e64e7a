package crossdock.format.ods;

import crossdock.format.sheet.CellStyle;
import crossdock.format.sheet.XmlPartReader;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/**
 * What a document's styles say of values and sheets. A number style is turned into Excel's form.
 */
final class OdsStyles {
  private static final int MOST_STYLES = 1 << 20;
  private static final int MOST_PARENTS = 20;
  private static final int MOST_DIGITS = 50;
  private static final int LONGEST_CODE = 1000;

  private final Map<String, CellStyle> numberStyles = new HashMap<>();
  private final Map<String, Named> cellStyles = new HashMap<>();
  private final Set<String> ofHiddenSheets = new HashSet<>();

  private record Named(String numberStyle, String parent) {}

  /** Reads the element that the part stands at, if it is a style. */
  void read(XmlPartReader part) {
    String name = part.attribute("name");
    switch (part.element()) {
      case "number-style", "date-style", "time-style" ->
          numberStyles.put(name, CellStyle.of(code(part)));
      case "style" -> {
        if (part.attribute("family").equals("table-cell")) {
          cellStyles.put(
              name,
              new Named(part.attribute("data-style-name"), part.attribute("parent-style-name")));
        }
        while (part.nextChild()) {
          if (part.element().equals("table-properties") && part.has("display", "false")) {
            ofHiddenSheets.add(name);
          }
          part.skip();
        }
      }
      default -> {}
    }
    if (numberStyles.size() + cellStyles.size() + ofHiddenSheets.size() > MOST_STYLES) {
      throw part.damaged();
    }
  }

  private static String code(XmlPartReader part) {
    String hours = part.has("truncate-on-overflow", "false") ? "[h]" : "h";
    StringBuilder code = new StringBuilder();
    while (part.nextChild()) {
      String element = part.element();
      if (element.equals("text")) {
        code.append(literal(part.text()));
      } else if (element.equals("number")) {
        code.append(digits(part));
      } else {
        code.append(
            switch (element) {
              case "day", "month", "year" -> "d";
              case "hours", "minutes", "seconds" -> hours;
              case "scientific-number", "fraction" -> "0.0";
              default -> "";
            });
        part.skip();
      }
      code.setLength(Math.min(code.length(), LONGEST_CODE));
    }
    return code.toString();
  }

  /** Text may be embedded among the digits, at a position that counts from the right. */
  private static String digits(XmlPartReader part) {
    boolean quantity = part.number("decimal-places", 0) > 0 || part.flag("grouping");
    int count = Math.max(0, Math.min(MOST_DIGITS, part.number("min-integer-digits", 1)));
    String[] before = new String[MOST_DIGITS + 1];
    Arrays.fill(before, "");
    while (part.nextChild()) {
      before[Math.max(0, Math.min(MOST_DIGITS, part.number("position", 0)))] = literal(part.text());
    }
    StringBuilder code = new StringBuilder();
    for (int position = count; position > 0; position--) {
      code.append(before[position]).append('0');
    }
    return quantity ? "0.0" : code + before[0];
  }

  private static String literal(String text) {
    return "\"" + text.replace("\"", "") + "\"";
  }

  /** The style of a cell, by the name of its own. */
  CellStyle ofCell(String name) {
    Named style = cellStyles.get(name);
    for (int i = 0; style != null && style.numberStyle().isEmpty() && i < MOST_PARENTS; i++) {
      style = cellStyles.get(style.parent());
    }
    return style == null
        ? CellStyle.PLAIN
        : numberStyles.getOrDefault(style.numberStyle(), CellStyle.PLAIN);
  }

  boolean hidesSheet(String name) {
    return ofHiddenSheets.contains(name);
  }
}
