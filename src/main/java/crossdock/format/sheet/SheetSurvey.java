package crossdock.format.sheet;

import crossdock.format.Findings;
import crossdock.format.Limits;
import crossdock.format.LineTally;
import crossdock.format.Omission;
import crossdock.format.Options;
import crossdock.format.Reading;
import crossdock.format.table.SampleRow;
import crossdock.format.table.SampleRow.Trait;
import crossdock.format.table.TableBody;
import crossdock.format.table.TableOptions;
import crossdock.format.table.TableSelection;
import crossdock.record.Messages;
import crossdock.record.Position;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds the tables of a sheet. It takes a pass to tell where they lie, since any row may be the
 * widest. Merged cells are listed last, so where they may shape a header it takes another.
 */
final class SheetSurvey {
  private static final int SAMPLE_ROWS = 250;
  private static final int SAMPLE_SIZE = 1 << 20;

  private final Workbook book;
  private final Workbook.Sheet sheet;
  private final Reading reading;
  private final Options options;

  /** What its findings start with. */
  private final String prefix;

  SheetSurvey(Workbook book, Workbook.Sheet sheet, Reading reading, String prefix) {
    this.book = book;
    this.sheet = sheet;
    this.reading = reading;
    this.options = reading.options();
    this.prefix = prefix;
  }

  /** The tables that the user asks for; none if the sheet has no values. */
  List<SheetTable> tables() throws IOException {
    long footerStart = footerStart();
    Pass pass = new Pass(null, footerStart);
    if (pass.found.isEmpty()) {
      return List.of();
    }
    SheetHeader sure =
        SheetHeader.of(pass.sample, pass.cells.merges(), pass.cells.frozenRows(), options);
    if (!sure.liesAs(pass.found.get(0).header)) {
      pass = new Pass(sure, footerStart);
    }
    pass.cells.report(sheet, reading.findings(), prefix);
    sure.report(reading, prefix);
    pass.found.get(0).header = sure;
    List<SheetTable> tables = new ArrayList<>();
    for (Extent table : chosen(pass.found)) {
      tables.add(table.conclude(pass.cells));
    }
    return tables;
  }

  private List<Extent> chosen(List<Extent> found) {
    TableSelection selection = options.given(TableOptions.TABLE).orElse(null);
    if (selection == null && found.size() > 1) {
      throw TableSelection.secondTable("row", found.get(0).header.topRow())
          .at(new Position.InSheet(sheet.name(), found.get(1).header.topRow(), ""));
    }
    List<Extent> chosen = selection == null ? found : selection.choose(found);
    LineTally others = new LineTally("row");
    found.stream()
        .filter(table -> !chosen.contains(table))
        .forEach(table -> others.addRange(table.header.topRow(), table.lastRow));
    reading.findings().passOver(Omission.of("other table's row", others, "table=all").in(prefix));
    return chosen;
  }

  private long footerStart() throws IOException {
    int count = options.given(TableOptions.FOOTER).orElse(0);
    Deque<Integer> last = new ArrayDeque<>();
    if (count > 0) {
      try (SheetCursor rows = new SheetCursor(book, sheet, reading)) {
        for (SheetRow row = rows.next(); row != null; row = rows.next()) {
          last.add(row.number());
          if (last.size() > count) {
            last.remove();
          }
        }
      }
    }
    return last.isEmpty() ? Long.MAX_VALUE : last.element();
  }

  /** One pass over the sheet, and what it found. */
  private final class Pass {
    private final List<SheetRow> sample = new ArrayList<>();
    private final List<Extent> found = new ArrayList<>();
    private final SheetCells cells;

    /** Finds the first header itself unless it is given. */
    Pass(@Nullable SheetHeader first, long footerStart) throws IOException {
      try (SheetCursor rows = new SheetCursor(book, sheet, reading)) {
        cells = rows.cells();
        takeSample(rows);
        if (!sample.isEmpty()) {
          SheetHeader top =
              first != null
                  ? first
                  : SheetHeader.of(sample, cells.merges(), cells.frozenRows(), options);
          visit(rows, top, footerStart);
          reading
              .findings()
              .passOver(Omission.of("blank row", rows.spaces(), "keepSpaces=true").in(prefix));
        }
      }
    }

    private void takeSample(SheetCursor rows) throws IOException {
      int skip = options.given(SheetOptions.SKIP).orElse(0);
      for (SheetRow row = rows.peek(0); row != null && row.number() <= skip; row = rows.peek(0)) {
        rows.next();
      }
      long size = 0;
      while (sample.size() < SAMPLE_ROWS && (size < SAMPLE_SIZE || sample.size() < 2)) {
        SheetRow row = rows.peek(sample.size());
        if (row == null) {
          return;
        }
        sample.add(row);
        size += row.end() + row.filled().mapToObj(row::text).mapToLong(String::length).sum();
      }
    }

    private void visit(SheetCursor rows, SheetHeader top, long footerStart) throws IOException {
      Extent table = new Extent(top, footerStart);
      found.add(table);
      for (SheetRow row = rows.next(); row != null; row = rows.next()) {
        if (row.number() >= table.header.firstRow() && !table.take(row, rows)) {
          TableSelection.checkCount(found.size());
          table = new Extent(SheetHeader.ofRow(row), footerStart);
          found.add(table);
        }
      }
    }
  }

  /** A table, as far as its rows have been seen. */
  private final class Extent {
    private final TableBody body;
    private final int bodyLeft;
    private final BitSet passedOver = new BitSet();
    private final BitSet filledColumns = new BitSet();
    private final LineTally hidden = new LineTally("row");
    private SheetHeader header;
    private int left;
    private int right;
    private int lastRow;
    private boolean uniform = true;
    private boolean ownWriting;

    Extent(SheetHeader header, long footerStart) {
      this.header = header;
      left = header.left();
      right = header.right();
      bodyLeft = left;
      lastRow = header.firstRow() - 1;
      ownWriting = header.isOwn();
      int width = right - left;
      header.names().forEach(row -> row.filled().forEach(filledColumns::set));
      List<SampleRow> names =
          header.names().stream().map(row -> row.asText(left, width, Set.of())).toList();
      body = new TableBody(names, width, footerStart, options, "row");
    }

    /** False if the row is the header of another table. */
    boolean take(SheetRow row, SheetCursor rows) throws IOException {
      boolean gap = row.number() > lastRow + 1;
      ownWriting &= !gap;
      int width = body.columns().width();
      Set<Trait> traits =
          ownWriting ? Set.of(Trait.VERBATIM) : gap ? Set.of(Trait.AFTER_BLANK) : Set.of();
      TableBody.Role role =
          body.judge(row.asText(bodyLeft, width, traits), rows.below(row, bodyLeft, width));
      if (role == TableBody.Role.NEXT_TABLE) {
        return false;
      }
      lastRow = row.number();
      if (role == TableBody.Role.PASSED_OVER) {
        passedOver.set(row.number());
        return true;
      }
      uniform &= !row.has(Mark.MISSING);
      left = Math.min(left, row.start());
      right = Math.max(right, row.end());
      if (filledColumns.nextClearBit(left) < right) {
        row.filled().forEach(filledColumns::set);
      }
      if (row.isHidden()) {
        hidden.add(row.number());
      }
      return true;
    }

    SheetTable conclude(SheetCells cells) {
      Findings findings = reading.findings();
      List<Merge> repeated = repeated(cells.merges());
      if (options.get(SheetOptions.MERGED) == SheetOptions.Merged.ALL) {
        right =
            Math.max(right, repeated.stream().mapToInt(merge -> merge.right() + 1).max().orElse(0));
      }
      left = Math.min(left, right);
      reading.limits().check(Limits.Limit.FIELDS, right - left);
      body.report(findings, prefix);
      if (!hidden.isEmpty()) {
        findings.remark(
            prefix
                + "read "
                + Messages.count(hidden.count(), "hidden row")
                + " ("
                + hidden.places()
                + ")");
      }
      int unseen = cells.hiddenColumns().get(left, right).cardinality();
      if (unseen > 0) {
        findings.remark(prefix + "read " + Messages.count(unseen, "hidden column"));
      }
      int gap = filledColumns.nextClearBit(left);
      if (!header.isOwn()
          && gap > left + 1
          && filledColumns.get(gap, Math.max(gap, right)).cardinality() > 1) {
        findings.remark(
            prefix
                + "read across the empty column "
                + CellReferences.letters(gap)
                + ", which may part two tables");
      }
      // Merged cells may fill blank rows below the last one that has values of its own.
      int end = Math.max(lastRow, repeated.stream().mapToInt(Merge::bottom).max().orElse(0));
      return new SheetTable(
          sheet,
          header.firstRow(),
          end,
          passedOver,
          left,
          header.columns(left, right),
          repeated,
          uniform);
    }

    private List<Merge> repeated(List<Merge> merges) {
      SheetOptions.Merged how = options.get(SheetOptions.MERGED);
      List<Merge> repeated =
          merges.stream()
              .filter(merge -> how != SheetOptions.Merged.FIRST && merge.top() >= header.firstRow())
              .filter(merge -> merge.top() <= lastRow && !passedOver.get(merge.top()))
              .map(
                  merge ->
                      how == SheetOptions.Merged.ALL
                          ? merge
                          : new Merge(merge.top(), merge.left(), merge.bottom(), merge.left()))
              .filter(merge -> merge.isWide() || merge.bottom() > merge.top())
              .sorted(Comparator.comparingInt(Merge::top))
              .toList();
      if (!repeated.isEmpty() && options.given(SheetOptions.MERGED).isEmpty()) {
        reading
            .findings()
            .remark(
                prefix
                    + "repeated "
                    + Messages.count(repeated.size(), "merged cell")
                    + " in each row covered");
      }
      return repeated;
    }
  }
}
