package crossdock.format.xlsx;

import crossdock.format.Limits;
import crossdock.format.Reading;
import crossdock.format.sheet.CellStyle;
import crossdock.format.sheet.Serials;
import crossdock.format.sheet.SharedTexts;
import crossdock.format.sheet.SheetCells;
import crossdock.format.sheet.Workbook;
import crossdock.format.sheet.XmlPartReader;
import crossdock.format.sheet.ZipParts;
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
import org.apache.poi.ss.usermodel.Sheet;
import org.jspecify.annotations.Nullable;

/** What all the sheets of a workbook share. */
record XlsxWorkbook(
    Channel input, Limits limits, Contents contents, List<CellStyle> styles, SharedTexts texts)
    implements Workbook {
  private static final int MOST_PARTS = 100_000;

  /**
   * What the workbook's main part says.
   *
   * @param parts the one that holds each sheet
   * @param stale whether it asks to compute all formulas when it is opened
   */
  record Contents(List<Sheet> sheets, List<String> parts, Serials serials, boolean stale) {}

  private record Relation(String type, String part) {}

  static XlsxWorkbook read(Reading reading) throws IOException {
    Signature.check(reading.input());
    Channel input = Channel.of(reading);
    try (ZipParts archive = new ZipParts(input, reading.limits())) {
      String main = find(relations(archive, ""), "officeDocument").orElse("xl/workbook.xml");
      if (main.endsWith(".bin")) {
        throw new DataException("this is a binary .xlsb workbook").advise("save it as .xlsx");
      }
      Map<String, Relation> relations = relations(archive, main);
      Contents contents = readContents(archive, main, relations);
      List<CellStyle> styles = List.of();
      Optional<String> stylesPart = find(relations, "styles");
      if (stylesPart.isPresent()) {
        try (XmlPartReader part = archive.open(stylesPart.get())) {
          styles = XlsxStyles.readAll(part);
        }
      }
      SharedTexts texts = new SharedTexts();
      String textsPart = find(relations, "sharedStrings").orElse("xl/sharedStrings.xml");
      if (archive.has(textsPart)) {
        try (XmlPartReader part = archive.open(textsPart)) {
          texts.readAll(() -> nextText(part), reading.scratch());
        }
      }
      return new XlsxWorkbook(input, reading.limits(), contents, styles, texts);
    }
  }

  private static @Nullable String nextText(XmlPartReader part) {
    while (part.nextElement()) {
      if (part.element().equals("si")) {
        return Escapes.decode(part.textOfRuns());
      }
    }
    return null;
  }

  @Override
  public List<Sheet> sheets() {
    return contents.sheets();
  }

  @Override
  public Rows open(Sheet sheet, SheetCells cells) throws IOException {
    return new XlsxRows(
        this, ZipParts.openOne(input, contents.parts().get(sheet.index()), limits), cells);
  }

  private static Contents readContents(
      ZipParts archive, String main, Map<String, Relation> relations) throws IOException {
    List<Sheet> sheets = new ArrayList<>();
    List<String> parts = new ArrayList<>();
    Serials serials = Serials.FROM_1900;
    boolean stale = false;
    try (XmlPartReader part = archive.open(main)) {
      while (part.nextElement()) {
        if (part.element().equals("workbookPr") && part.flag("date1904")) {
          serials = Serials.FROM_1904;
        } else if (part.element().equals("calcPr")) {
          stale = part.flag("fullCalcOnLoad");
        } else if (part.element().equals("sheet")) {
          Relation relation = relations.get(part.attribute("id"));
          if (relation == null || sheets.size() > MOST_PARTS) {
            throw part.damaged();
          }
          boolean visible = part.attribute("state").matches("|visible");
          sheets.add(new Sheet(Escapes.decode(part.attribute("name")), sheets.size(), visible));
          parts.add(relation.part());
        }
      }
    }
    if (sheets.isEmpty()) {
      throw new DataException("this is an Office file with no sheets, and so no workbook")
          .advise("send a workbook");
    }
    return new Contents(sheets, parts, serials, stale);
  }

  /** The parts that a part refers to, by id. */
  private static Map<String, Relation> relations(ZipParts archive, String owner)
      throws IOException {
    String folder = owner.substring(0, owner.lastIndexOf('/') + 1);
    String name = folder + "_rels/" + owner.substring(folder.length()) + ".rels";
    Map<String, Relation> relations = new LinkedHashMap<>();
    if (!archive.has(name)) {
      return relations;
    }
    try (XmlPartReader part = archive.open(name)) {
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
