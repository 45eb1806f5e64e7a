package crossdock.format.xlsx;

import crossdock.format.Reading;
import crossdock.format.typed.Channel;
import crossdock.record.DataException;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What all the sheets of a workbook share. */
record Workbook(
    Channel input, List<Sheet> sheets, Serials serials, List<CellStyle> styles, SharedTexts texts) {
  private static final int MOST_PARTS = 100_000;

  /** A sheet of cells, and the part that holds them. */
  record Sheet(String name, String part, boolean visible) {}

  private record Relation(String type, String part) {}

  static Workbook read(Reading reading) throws IOException {
    Signature.check(reading.input());
    Channel input = Channel.of(reading);
    try (Archive archive = new Archive(input, reading.limits())) {
      String main = find(relations(archive, ""), "officeDocument").orElse("xl/workbook.xml");
      if (main.endsWith(".bin")) {
        throw new DataException("this is a binary .xlsb workbook").advise("save it as .xlsx");
      }
      Map<String, Relation> relations = relations(archive, main);
      List<Sheet> sheets = new ArrayList<>();
      Serials serials = readSheets(archive, main, relations, sheets);
      List<CellStyle> styles = List.of();
      Optional<String> stylesPart = find(relations, "styles");
      if (stylesPart.isPresent()) {
        try (XlsxPartReader part = archive.open(stylesPart.get())) {
          styles = CellStyle.readAll(part);
        }
      }
      SharedTexts texts = new SharedTexts();
      String textsPart = find(relations, "sharedStrings").orElse("xl/sharedStrings.xml");
      if (archive.has(textsPart)) {
        try (XlsxPartReader part = archive.open(textsPart)) {
          texts.readAll(part, reading.scratch());
        }
      }
      return new Workbook(input, sheets, serials, styles, texts);
    }
  }

  private static Serials readSheets(
      Archive archive, String main, Map<String, Relation> relations, List<Sheet> sheets)
      throws IOException {
    Serials serials = Serials.FROM_1900;
    try (XlsxPartReader part = archive.open(main)) {
      while (part.nextElement()) {
        if (part.element().equals("workbookPr") && part.attribute("date1904").matches("1|true")) {
          serials = Serials.FROM_1904;
        } else if (part.element().equals("sheet")) {
          Relation relation = relations.get(part.attribute("id"));
          if (relation == null || sheets.size() > MOST_PARTS) {
            throw part.damaged();
          }
          boolean visible = part.attribute("state").matches("|visible");
          sheets.add(new Sheet(Escapes.decode(part.attribute("name")), relation.part(), visible));
        }
      }
    }
    if (sheets.isEmpty()) {
      throw new DataException("this is an Office file with no sheets, and so no workbook")
          .advise("send a workbook");
    }
    return serials;
  }

  /** The parts that a part refers to, by id. */
  private static Map<String, Relation> relations(Archive archive, String owner) throws IOException {
    String folder = owner.substring(0, owner.lastIndexOf('/') + 1);
    String name = folder + "_rels/" + owner.substring(folder.length()) + ".rels";
    Map<String, Relation> relations = new LinkedHashMap<>();
    if (!archive.has(name)) {
      return relations;
    }
    try (XlsxPartReader part = archive.open(name)) {
      while (part.nextElement()) {
        String type = part.attribute("Type");
        relations.put(
            part.attribute("Id"),
            new Relation(
                type.substring(type.lastIndexOf('/') + 1),
                resolve(folder, part.attribute("Target"))));
        if (relations.size() > MOST_PARTS) {
          throw part.damaged();
        }
      }
    }
    return relations;
  }

  private static String resolve(String folder, String target) {
    Deque<String> path = new ArrayDeque<>();
    for (String step : (target.startsWith("/") ? target : folder + target).split("[/\\\\]", -1)) {
      if (step.equals("..")) {
        path.pollLast();
      } else if (!step.isEmpty() && !step.equals(".")) {
        path.add(step);
      }
    }
    return String.join("/", path);
  }

  private static Optional<String> find(Map<String, Relation> relations, String type) {
    return relations.values().stream()
        .filter(each -> each.type().equals(type))
        .map(Relation::part)
        .findFirst();
  }
}
