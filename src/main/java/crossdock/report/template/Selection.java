package crossdock.report.template;

import crossdock.record.Rank;
import crossdock.record.Scratch;
import crossdock.record.UsageException;
import crossdock.schema.Descriptor;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The rows that a block wants. If any column sums records up, there is a row for each group of
 * records that agree in the other columns. Otherwise there is one for each record.
 *
 * @param columns those that are shown, and then those that only sort
 * @param totals worked out over all the records, whether their rows are kept or not
 * @param limit how many rows are kept, from the start of the order
 */
record Selection(
    List<ReportColumn> columns, List<Sorting> order, List<ReportColumn> totals, int limit) {
  private static final Pattern DIRECTION = Pattern.compile("(?is)(.*?)(?:\\s+(asc|desc))?");

  /** Empty values come last in either direction. */
  record Sorting(int column, boolean descending) {
    int compare(List<Rank> one, List<Rank> other) {
      Rank a = one.get(column);
      Rank b = other.get(column);
      int order = Rank.ALPHABETICAL.compare(a, b);
      return descending && !a.isEmpty() && !b.isEmpty() ? -order : order;
    }
  }

  /** One row, of all the records. */
  static Selection whole(List<ReportColumn> summaries) {
    return new Selection(summaries, List.of(), List.of(), 1);
  }

  /** Takes the keys {@code sort} and {@code limit} from a block. */
  static Selection read(
      Descriptor block, List<ReportColumn> shown, BlockExpressions vocabulary, int usualLimit) {
    List<ReportColumn> columns = new ArrayList<>(shown);
    List<Sorting> order = new ArrayList<>();
    for (Descriptor place : block.get("sort").map(Descriptor::oneOrMore).orElse(List.of())) {
      Matcher parts = DIRECTION.matcher(place.text().strip());
      String name = parts.matches() ? parts.group(1) : "";
      int index =
          IntStream.range(0, shown.size())
              .filter(i -> shown.get(i).label().equals(name) || shown.get(i).source().equals(name))
              .findFirst()
              .orElse(columns.size());
      if (index == columns.size()) {
        columns.add(unshown(name, place, shown, vocabulary));
      }
      order.add(new Sorting(index, "desc".equalsIgnoreCase(parts.group(2))));
    }
    int limit = block.get("limit").map(Descriptor::count).orElse(usualLimit);
    if (limit == 0) {
      throw block.require("limit").mistake("limit must be at least 1");
    }
    return new Selection(columns, order, List.of(), limit);
  }

  private static ReportColumn unshown(
      String name, Descriptor place, List<ReportColumn> shown, BlockExpressions vocabulary) {
    ReportColumn column = vocabulary.column(name, null, place);
    if (column.isKey() && shown.stream().anyMatch(ReportColumn::isSummary)) {
      // Sorting by it would part the groups further, into rows that look alike.
      throw place.locate(
          UsageException.unknown(
              "column to sort by", name, shown.stream().map(ReportColumn::label).toList()));
    }
    return column;
  }

  Selection withTotals(List<ReportColumn> newTotals) {
    return new Selection(columns, order, newTotals, limit);
  }

  /** With an order for when the template gives none. */
  Selection orSorted(Sorting usual) {
    return order.isEmpty() ? new Selection(columns, List.of(usual), totals, limit) : this;
  }

  boolean groups() {
    return columns.stream().anyMatch(ReportColumn::isSummary)
        || columns.stream().noneMatch(ReportColumn::isKey);
  }

  /** The template's order. Groups that it leaves level go by their keys. */
  Comparator<List<Rank>> comparator() {
    List<Sorting> all = new ArrayList<>(order);
    for (int i = 0; groups() && i < columns.size(); i++) {
      if (columns.get(i).isKey()) {
        all.add(new Sorting(i, false));
      }
    }
    return (one, other) -> {
      for (Sorting sorting : all) {
        int result = sorting.compare(one, other);
        if (result != 0) {
          return result;
        }
      }
      return 0;
    };
  }

  RowCollector start(Scratch scratch) {
    return groups() ? new GroupedRows(this, scratch) : new TopRecords(this);
  }
}
