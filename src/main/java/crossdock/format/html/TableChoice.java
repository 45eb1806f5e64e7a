package crossdock.format.html;

import crossdock.format.Limits.Limit;
import crossdock.format.Reading;
import crossdock.format.document.NameSample;
import crossdock.format.text.TextInput;
import crossdock.record.DataException;
import crossdock.record.Messages;
import crossdock.record.Position;
import java.io.IOException;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jsoup.nodes.Element;
import org.jsoup.select.Selector;
import org.jspecify.annotations.Nullable;

/** A pass over a whole page that settles which of its tables is read. */
final class TableChoice {
  private static final Pattern NUMBER = Pattern.compile("[0-9]{1,9}");

  /** A selector may tell a table by what its first rows say. */
  private static final int ROWS_KEPT = 3;

  private static final int ELEMENT_SIZE = 32;

  private final HtmlElementReader page;
  private final Reading reading;
  private final @Nullable String selector;
  private final int wanted;
  private final IdentityHashMap<Element, Table> tables = new IdentityHashMap<>();
  private final NameSample names = new NameSample();
  private @Nullable Table best;
  private String title = "";
  private int count;
  private long kept;

  private static final class Table {
    private final int number;
    private long rows;
    private long cells;
    private boolean holdsTables;
    private boolean closed;
    private boolean hidden;

    Table(int number) {
      this.number = number;
    }

    /** A table that is shown comes before any that is hidden. */
    boolean outranks(Table other) {
      return hidden == other.hidden ? cells > other.cells : other.hidden;
    }
  }

  private TableChoice(HtmlElementReader page, Reading reading) {
    this.page = page;
    this.reading = reading;
    String given = reading.options().given(HtmlFormat.TABLE).orElse("");
    wanted = NUMBER.matcher(given).matches() ? Integer.parseInt(given) : 0;
    selector = given.isEmpty() || wanted > 0 ? null : given;
  }

  /** Gives back a value of the option, unless it is neither a selector nor a number from 1. */
  static String check(String given) {
    if (given.isBlank() || given.matches("0+")) {
      throw new IllegalArgumentException(given);
    }
    try {
      Selector.evaluatorOf(NUMBER.matcher(given).matches() ? "table" : given);
      return given;
    } catch (Selector.SelectorParseException e) {
      throw new IllegalArgumentException(given, e);
    }
  }

  /** The table's number from 1, or 0 if the input is empty. */
  static int of(TextInput text, Reading reading) throws IOException {
    try (HtmlElementReader page = new HtmlElementReader(text, reading.limits())) {
      TableChoice choice = new TableChoice(page, reading);
      for (Element element = page.next(); element != null; element = page.next()) {
        choice.visit(element);
      }
      return page.text().isBlank() ? 0 : choice.conclude();
    }
  }

  private void visit(Element element) {
    Element outer = HtmlElementReader.around(element, "table");
    boolean needed = selector != null && !element.nameIs("script") && !element.nameIs("style");
    if (element.nameIs("tr") && outer != null) {
      Table table = tableOf(outer);
      table.cells += element.children().stream().filter(HtmlElementReader::isCell).count();
      needed &=
          ++table.rows <= ROWS_KEPT || (table.holdsTables && element.selectFirst("table") != null);
    } else if (element.nameIs("table")) {
      end(element, outer);
    } else if (element.nameIs("title") && title.isEmpty()) {
      title = element.text();
    } else if (HtmlElementReader.around(element, "tr") != null) {
      return;
    }
    if (needed) {
      keep(element);
    } else {
      page.forget(element);
    }
  }

  /** A selector is matched against the page without most of its rows, which counts as a record. */
  private void keep(Element element) {
    page.progress();
    page.forgetLinesBefore(element);
    kept += ELEMENT_SIZE + (element.nameIs("tr") ? element.text() : element.ownText()).length();
    if (kept > reading.limits().of(Limit.RECORD_SIZE)) {
      throw reading
          .limits()
          .exceeded(Limit.RECORD_SIZE)
          .at(page.text().end())
          .advise(
              "a selector needs the page around its tables in memory: use --in table=NUMBER, or raise the setting "
                  + Limit.RECORD_SIZE.setting());
    }
  }

  private Table tableOf(Element element) {
    return tables.computeIfAbsent(element, key -> new Table(page.numberOf(key)));
  }

  private void end(Element element, @Nullable Element outer) {
    Table table = tableOf(element);
    table.closed = element.endSourceRange().isTracked() && !element.endSourceRange().isImplicit();
    if (outer != null) {
      tableOf(outer).holdsTables = true;
    }
    table.hidden = HiddenParts.isHiddenWithin(element, null);
    count++;
    String mark =
        element.id().isEmpty()
            ? element.className().replaceAll("^(?=.)|\\s+", ".")
            : "#" + element.id();
    names.add(table.number + (mark.isEmpty() ? "" : " or table" + mark));
    if (wanted > 0 ? table.number == wanted : best == null || table.outranks(best)) {
      best = table;
    }
    if (selector == null) {
      tables.remove(element);
    }
  }

  private int conclude() {
    if (count == 0) {
      throw new DataException(
              "the page"
                  + (title.isEmpty() ? "" : " titled " + Messages.quote(title))
                  + " has no table")
          .at(Position.line(1))
          .advise("it may be an error page, or one that a script fills");
    }
    Table table = selector == null ? best : selected(selector);
    if (table == null) {
      throw new DataException(
              "no table is " + Messages.quote(selector == null ? "number " + wanted : selector))
          .advise("the page has: " + names);
    }
    if (!table.closed && !page.text().isEnded()) {
      throw new DataException("the page ends inside its table")
          .at(page.text().end())
          .advise("it may have been cut off");
    }
    if (selector == null && wanted == 0 && count > 1) {
      reading.findings().guess(HtmlFormat.TABLE, Integer.toString(table.number));
      reading.findings().remark("the page has " + count + " tables: " + names);
    }
    return table.number;
  }

  private @Nullable Table selected(String query) {
    List<Table> found =
        page.document().select(query).stream()
            .map(
                match ->
                    match.selectFirst("table") != null
                        ? match.selectFirst("table")
                        : HtmlElementReader.around(match, "table"))
            .map(tables::get)
            .filter(Objects::nonNull)
            .distinct()
            .toList();
    if (found.size() > 1) {
      reading.findings().remark("read the first of " + found.size() + " tables that match");
    }
    return found.isEmpty() ? null : found.get(0);
  }
}
