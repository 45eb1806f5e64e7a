package crossdock.format.html;

import crossdock.format.Findings;
import crossdock.format.Limits;
import crossdock.format.Limits.Limit;
import crossdock.format.Reading;
import crossdock.format.document.RecordGauge;
import crossdock.format.text.TextInput;
import crossdock.record.DataException;
import crossdock.record.Position;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;

/** One pass over the rows of one table. A cell that spans gives its text to all that it covers. */
final class TableRows implements Closeable {
  private static final Pattern SPAN = Pattern.compile("\\s*\\+?([0-9]{1,9})");
  private static final int WIDEST_SPAN = 1000;

  private final HtmlElementReader page;
  private final int number;
  private final Limits limits;
  private final RecordGauge gauge;
  private final HiddenParts hidden;
  private final Map<Integer, Span> spans = new HashMap<>();
  private @Nullable Element section;
  private long index;
  private boolean ended;

  /**
   * A row with its spans filled in.
   *
   * @param heads whether it is marked as a header
   * @param banner whether it is one cell across several columns
   */
  record Row(
      List<String> cells, boolean heads, boolean inHead, boolean banner, Position position) {}

  private record Span(String text, long lastRow) {}

  TableRows(TextInput text, int number, Reading reading) throws IOException {
    this.limits = reading.limits();
    this.page = new HtmlElementReader(text, limits);
    this.number = number;
    this.hidden = new HiddenParts(reading.options());
    this.gauge = new RecordGauge(limits);
  }

  @Nullable Row next() throws IOException {
    while (!ended) {
      Element element = page.next();
      ended = element == null || (element.nameIs("table") && isChosen(element));
      if (element == null || ended || isInChosenRow(element)) {
        continue;
      }
      Row row = isChosenRow(element) ? read(element) : null;
      page.forget(element);
      if (row != null && !row.cells().isEmpty()) {
        return row;
      }
    }
    return null;
  }

  private boolean isChosen(Element table) {
    return page.numberOf(table) == number;
  }

  private boolean isChosenRow(Element element) {
    Element table = element.nameIs("tr") ? HtmlElementReader.around(element, "table") : null;
    return table != null && isChosen(table);
  }

  private boolean isInChosenRow(Element element) {
    for (Element row = HtmlElementReader.around(element, "tr");
        row != null;
        row = HtmlElementReader.around(row, "tr")) {
      if (isChosenRow(row)) {
        return true;
      }
    }
    return false;
  }

  /** Tells of what was left out so far. */
  void report(Findings findings) {
    hidden.report(findings);
  }

  private @Nullable Row read(Element row) {
    Position.InText position = page.span(row);
    List<Element> own = hidden.shownCells(row, position.line());
    if (own.isEmpty() && row.childrenSize() > 0) {
      return null;
    }
    if (!Objects.equals(row.parent(), section)) {
      section = row.parent();
      spans.clear();
    }
    index++;
    spans.values().removeIf(span -> span.lastRow() < index);

    boolean covered = !spans.isEmpty();
    try {
      List<String> cells = cells(own);
      boolean inHead = row.parentNameIs("thead");
      // A corner above the rows' own headings is often an empty td.
      boolean heads =
          own.stream().anyMatch(cell -> cell.nameIs("th"))
              && own.stream()
                  .allMatch(
                      cell -> cell.nameIs("th") || (cell.equals(own.get(0)) && !cell.hasText()));
      return new Row(
          cells,
          inHead || heads,
          inHead,
          own.size() == 1 && cells.size() > 1 && !covered,
          position);
    } catch (DataException e) {
      throw e.at(position);
    }
  }

  private List<String> cells(List<Element> own) {
    List<String> cells = new ArrayList<>();
    gauge.startRecord();
    for (Element cell : own) {
      while (spans.containsKey(cells.size())) {
        add(covering(cells.size()), cells);
      }
      String text = CellText.of(cell);
      int rows = span(cell, "rowspan");
      for (int i = Math.min(WIDEST_SPAN, Math.max(1, span(cell, "colspan"))); i > 0; i--) {
        if (rows != 1) {
          spans.put(cells.size(), new Span(text, rows == 0 ? Long.MAX_VALUE : index + rows - 1));
        }
        add(text, cells);
      }
    }
    int width = spans.isEmpty() ? 0 : Collections.max(spans.keySet()) + 1;
    while (cells.size() < width) {
      add(covering(cells.size()), cells);
    }
    return cells;
  }

  private String covering(int column) {
    Span span = spans.get(column);
    return span == null ? "" : span.text();
  }

  private void add(String text, List<String> cells) {
    cells.add(text);
    limits.check(Limit.FIELDS, cells.size());
    gauge.addCharacters(text.length());
  }

  private static int span(Element cell, String attribute) {
    if (!cell.hasAttr(attribute)) {
      return 1;
    }
    Matcher given = SPAN.matcher(cell.attr(attribute));
    return given.lookingAt() ? Integer.parseInt(given.group(1)) : 1;
  }

  @Override
  public void close() throws IOException {
    page.close();
  }
}
