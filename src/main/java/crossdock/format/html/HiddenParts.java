package crossdock.format.html;

import crossdock.format.Findings;
import crossdock.format.LineTally;
import crossdock.format.Omission;
import crossdock.format.Option;
import crossdock.format.Options;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;

/** Leaves out the rows and cells of a table that a browser does not show. It serves one pass. */
final class HiddenParts {
  static final Option<Boolean> KEEP =
      Option.flag("keepHidden", "Reads the rows and cells that the page hides too.")
          .orElse("false");

  private static final Pattern NOT_DISPLAYED = Pattern.compile("(?i)display\\s*:\\s*none");

  private final boolean keeps;
  private final LineTally rows = new LineTally("line");
  private final LineTally cells = new LineTally("line");

  /** For each cell of the first row that has several, whether it is hidden. */
  private List<Boolean> columns = List.of();

  HiddenParts(Options options) {
    this.keeps = options.get(KEEP);
  }

  static boolean isHidden(Element element) {
    return element.hasAttr("hidden")
        || element.nameIs("template")
        || (element.hasAttr("style") && NOT_DISPLAYED.matcher(element.attr("style")).find());
  }

  /** Whether the element is hidden, or one around it that lies within {@code outer}. */
  static boolean isHiddenWithin(Element element, @Nullable Element outer) {
    for (Element each = element; each != null && !each.equals(outer); each = each.parent()) {
      if (isHidden(each)) {
        return true;
      }
    }
    return false;
  }

  /** The row's cells that are shown; none if the row is hidden. */
  List<Element> shownCells(Element row, long line) {
    List<Element> all = row.children().stream().filter(HtmlElementReader::isCell).toList();
    if (keeps) {
      return all;
    }
    if (isHiddenWithin(row, HtmlElementReader.around(row, "table"))) {
      rows.add(line);
      return List.of();
    }
    if (columns.isEmpty() && all.size() > 1) {
      columns = all.stream().map(HiddenParts::isHidden).toList();
    }
    List<Element> shown = all.stream().filter(cell -> !isHidden(cell)).toList();
    if (shown.size() != Collections.frequency(columns, false) && all.size() == columns.size()) {
      // A browser would move the later cells into other columns.
      shown =
          IntStream.range(0, all.size())
              .filter(i -> !columns.get(i))
              .mapToObj(i -> isHidden(all.get(i)) ? all.get(i).shallowClone() : all.get(i))
              .toList();
    }
    if (!shown.equals(all)) {
      cells.add(line);
    }
    return shown;
  }

  void report(Findings findings) {
    findings.passOver(Omission.of("hidden row", rows, KEEP.name() + "=true"));
    cells.report(findings, "left out the hidden cells of %s, which keepHidden=true reads", "row");
  }
}
