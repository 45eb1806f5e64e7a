package crossdock.format.html;

import crossdock.format.Limits;
import crossdock.format.Reading;
import crossdock.format.html.TableRows.Row;
import crossdock.format.table.ColumnNames;
import crossdock.format.table.Heading;
import crossdock.format.table.SampleRow;
import crossdock.record.Messages;
import crossdock.record.Shape;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * What a table's first rows say of its columns.
 *
 * @param rowsAbove the number of rows above the first record
 * @param rows those that name the columns, which a long table may repeat
 */
record HtmlTableHeader(Shape columns, int rowsAbove, List<List<String>> rows) {
  private static final int ROWS_JUDGED = 50;

  static HtmlTableHeader of(TableRows table, Reading reading) throws IOException {
    List<Row> first = new ArrayList<>();
    long size = 0;
    for (Row row = table.next(); row != null; row = table.next()) {
      first.add(row);
      size += row.cells().stream().mapToLong(cell -> cell.length() + 1L).sum();
      if (first.size() == ROWS_JUDGED || size > reading.limits().of(Limits.Limit.RECORD_SIZE)) {
        break;
      }
    }
    int width =
        first.stream()
            .filter(row -> !row.banner())
            .mapToInt(row -> row.cells().size())
            .max()
            .orElse(first.isEmpty() ? 0 : 1);
    Optional<Boolean> given = reading.options().given(HtmlFormat.HEADER);
    if (first.isEmpty() || !given.orElse(true)) {
      return new HtmlTableHeader(ColumnNames.of(List.of(), width), 0, List.of());
    }
    int titles = (int) first.stream().takeWhile(Row::banner).count() % first.size();
    List<Row> rest = first.subList(titles, first.size());
    int depth = marked(rest);
    if (depth == 0) {
      depth = given.isPresent() || Heading.of(samples(rest)) != Heading.ABSENT ? 1 : 0;
    }
    if (depth == 0) {
      reading.findings().guess(HtmlFormat.HEADER, "false");
      return new HtmlTableHeader(ColumnNames.of(List.of(), width), 0, List.of());
    }
    if (titles > 0) {
      reading
          .findings()
          .remark("passed over " + Messages.count(titles, "title") + " above the header");
    }
    List<List<String>> rows = rest.subList(0, depth).stream().map(Row::cells).toList();
    return new HtmlTableHeader(ColumnNames.of(names(rows, width), width), titles + depth, rows);
  }

  /** The number of leading rows that are marked as headers. */
  private static int marked(List<Row> rows) {
    if (rows.get(0).inHead()) {
      return (int) rows.stream().takeWhile(Row::inHead).count();
    }
    int depth = (int) rows.stream().takeWhile(row -> row.heads() && !row.banner()).count();
    // A row that names columns below another stands under a cell that spans.
    for (int i = 1; i < depth; i++) {
      List<String> above = rows.get(i - 1).cells();
      if (Set.copyOf(above).size() == above.size()) {
        return i;
      }
    }
    return depth;
  }

  private static List<SampleRow> samples(List<Row> rows) {
    return IntStream.range(0, rows.size())
        .mapToObj(i -> new SampleRow(i + 1L, rows.get(i).cells(), Set.of()))
        .toList();
  }

  /** Several rows give dotted names, such as {@code price.net}. */
  private static List<String> names(List<List<String>> rows, int width) {
    return IntStream.range(0, width)
        .mapToObj(
            column ->
                rows.stream()
                    .map(row -> column < row.size() ? row.get(column) : "")
                    .filter(part -> !part.isEmpty())
                    .distinct()
                    .collect(Collectors.joining(".")))
        .toList();
  }
}
