package crossdock.format.ods;

import static java.util.Objects.requireNonNullElse;

import crossdock.format.sheet.CellReferences;
import crossdock.format.sheet.CellStyle;
import crossdock.format.sheet.Mark;
import crossdock.format.sheet.Merge;
import crossdock.format.sheet.Serials;
import crossdock.format.sheet.SheetCells;
import crossdock.format.sheet.SheetRow;
import crossdock.format.sheet.Workbook;
import crossdock.format.sheet.XmlPartReader;
import crossdock.record.TextValue;
import crossdock.record.Value;
import java.io.IOException;
import java.time.Duration;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** One pass over the rows of a sheet. Equal rows and cells are stored once, with their count. */
final class OdsRows implements Workbook.Rows {
  private static final Set<String> GROUPS =
      Set.of(
          "table-header-rows",
          "table-rows",
          "table-row-group",
          "table-header-columns",
          "table-columns",
          "table-column-group");
  private static final CellStyle CLOCK = CellStyle.of("h");
  private static final CellStyle ELAPSED = CellStyle.of("[h]");
  private static final double SECONDS_IN_A_DAY = 86_400;
  private static final int MOST_SPACES = 32_767;

  /** LibreOffice's largest sheet. */
  private static final int MOST_ROWS = 1 << 24;

  private final XmlPartReader part;
  private final OdsStyles styles;
  private final SheetCells cells;
  private final List<String> columnStyles = new ArrayList<>();
  private int depth = 1;
  private long number;
  private @Nullable SheetRow repeated;
  private int repeatsLeft;

  /** The part must stand at the sheet's start tag. */
  OdsRows(XmlPartReader part, OdsStyles styles, SheetCells cells) {
    this.part = part;
    this.styles = styles;
    this.cells = cells;
  }

  @Override
  public @Nullable SheetRow next() throws IOException {
    if (repeated != null && repeatsLeft > 0) {
      return repeated.repeatedAt((int) number - --repeatsLeft);
    }
    while (depth > 0) {
      if (!part.nextChild()) {
        depth--;
      } else if (GROUPS.contains(part.element())) {
        depth++;
      } else if (part.element().equals("table-row")) {
        return readRow();
      } else {
        if (part.element().equals("table-column")) {
          readColumns();
        }
        part.skip();
      }
    }
    return null;
  }

  private int count(String attribute) {
    int count = part.number(attribute, 1);
    if (count < 1) {
      throw part.damaged();
    }
    return count;
  }

  private boolean isHidden() {
    return part.has("visibility", "collapse") || part.has("visibility", "filter");
  }

  private void readColumns() {
    int first = columnStyles.size();
    int count = Math.min(count("number-columns-repeated"), CellReferences.MOST_COLUMNS - first);
    columnStyles.addAll(Collections.nCopies(count, part.attribute("default-cell-style-name")));
    if (isHidden()) {
      cells.noteHiddenColumns(first, first + count - 1);
    }
  }

  private SheetRow readRow() throws IOException {
    int count = count("number-rows-repeated");
    String rowStyle = part.attribute("default-cell-style-name");
    SheetRow row = cells.newRow((int) Math.min(number, MOST_ROWS) + 1, isHidden());
    number += count;
    for (long column = 0; part.nextChild(); ) {
      int width = count("number-columns-repeated");
      if (part.element().endsWith("table-cell")) {
        readCells(row, column, width, rowStyle);
      } else {

        part.skip();
      }
      column += width;
    }
    if (!row.isBlank() && number > MOST_ROWS) {
      throw part.damaged();
    }
    repeated = row.isBlank() ? null : row;
    repeatsLeft = count - 1;
    return row;
  }

  private void readCells(SheetRow row, long first, int width, String rowStyle) throws IOException {
    int column = (int) Math.min(first, CellReferences.MOST_COLUMNS);
    int across = Math.min(count("number-columns-spanned"), CellReferences.MOST_COLUMNS);
    int down = Math.min(count("number-rows-spanned"), MOST_ROWS);
    if (across > 1 || down > 1) {
      cells.noteMerge(
          new Merge(row.number(), column, row.number() + down - 1, column + across - 1));
    }
    String own = part.attribute("style-name").isEmpty() ? rowStyle : part.attribute("style-name");
    String type = part.has("value-type", "error") ? "error" : part.attribute("value-type");
    boolean computed = !part.attribute("formula").isEmpty();
    String stored =
        part.attribute(type.matches("date|time|boolean|string") ? type + "-value" : "value");
    String shown = paragraphs();
    if (type.isEmpty() && shown == null && !computed) {
      return;
    }
    if (first + width > CellReferences.MOST_COLUMNS) {
      throw part.damaged();
    }
    for (int at = column; at < column + width; at++) {
      CellStyle style =
          styles.ofCell(own.isEmpty() && at < columnStyles.size() ? columnStyles.get(at) : own);
      cells.put(row, at, Mark.NONE, () -> value(type, stored, shown, style, computed));
    }
  }

  /** The text that the cell shows, without its comment; null if it has no paragraph. */
  private @Nullable String paragraphs() {
    StringJoiner text = new StringJoiner("\n");
    boolean any = false;
    while (part.nextChild()) {
      if (part.element().equals("p")) {
        any = true;
        part.checkLength(text.add(part.text(OdsRows::standIn)).length());
      } else {
        part.skip();
      }
    }
    return any ? text.toString() : null;
  }

  private static @Nullable String standIn(XmlPartReader element) {
    return switch (element.element()) {
      case "s" -> " ".repeat(Math.max(0, Math.min(MOST_SPACES, element.number("c", 1))));
      case "tab" -> "\t";
      case "line-break" -> "\n";
      case "annotation", "ruby-text", "frame" -> "";
      default -> null;
    };
  }

  private Value value(
      String type, String stored, @Nullable String shown, CellStyle style, boolean computed) {
    return switch (type) {
      case "float", "percentage", "currency" ->
          stored.isEmpty() && computed
              ? SheetCells.nothing(true)
              : cells.number(stored, style, computed, Serials.FROM_1900);
      case "date" -> SheetCells.moment(stored, style);
      case "time" -> time(stored, style);
      case "boolean" -> SheetCells.flag(stored);
      case "error" -> cells.error(requireNonNullElse(shown, stored));
      case "string" -> TextValue.of(stored.isEmpty() ? requireNonNullElse(shown, "") : stored);
      default -> shown == null ? SheetCells.nothing(computed) : TextValue.of(shown);
    };
  }

  /** A time is stored as a duration. One that no clock shows is elapsed time, in any style. */
  private Value time(String stored, CellStyle style) {
    try {
      Duration length = Duration.parse(stored);
      double days = (length.getSeconds() + length.getNano() / 1e9) / SECONDS_IN_A_DAY;
      boolean elapsed = style.shows() == CellStyle.Shows.DURATION || days < 0 || days >= 1;
      return cells.number(
          Double.toString(days), elapsed ? ELAPSED : CLOCK, false, Serials.FROM_1900);
    } catch (DateTimeParseException e) {
      throw SheetCells.damaged(stored);
    }
  }

  @Override
  public void close() throws IOException {
    part.close();
  }
}
