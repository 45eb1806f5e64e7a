package crossdock.format.table;

import crossdock.format.Findings;
import crossdock.format.LineTally;
import crossdock.format.Omission;
import java.io.IOException;
import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What users are told of the rows below a header: those passed over, and records in doubt. */
final class BodyNotices {
  /** The kinds of row that are passed over, each with the option that keeps it. */
  enum Kind {
    RULE("ruled line", "keepRules=true"),
    ROW_COUNT("row count", "keepRules=true"),
    REPEATED_HEADER("repeated header", "keepHeaders=true"),
    TITLE("title", "keepHeaders=true and table=merged"),
    FOOTER("footer line", "footer=0");

    private final String noun;
    private final String option;

    Kind(String noun, String option) {
      this.noun = noun;
      this.option = option;
    }
  }

  private final String unit;
  private final Map<Kind, LineTally> passedOver = new EnumMap<>(Kind.class);
  private final LineTally totals;
  private final LineTally headers;
  private final LineTally notes;
  private final LineTally tableStarts;
  private long firstTableStart;
  private @Nullable SampleRow first;

  BodyNotices(String unit) {
    this.unit = unit;
    this.totals = new LineTally(unit);
    this.headers = new LineTally(unit);
    this.notes = new LineTally(unit);
    this.tableStarts = new LineTally(unit);
  }

  void passOver(Kind kind, SampleRow row) {
    passedOver.computeIfAbsent(kind, key -> new LineTally(unit)).add(row.number(), row.line());
  }

  void noteRecord(SampleRow row, ColumnProfile columns, boolean mayBeHeader, RowsAhead ahead)
      throws IOException {
    if (columns.isEmpty()) {
      first = row;
    } else if (mayBeHeader) {
      headers.add(row.number());
    } else if (Footers.isTotals(row, columns)
        || (Footers.isUnlabelledTotals(row, columns) && isLast(columns, ahead))) {
      totals.add(row.number());
    } else if (isPaddedNote(row, columns) || Footers.isSparsePageTitle(row)) {
      notes.add(row.number());
    }
  }

  void noteTableStart(SampleRow row) {
    if (tableStarts.isEmpty()) {
      firstTableStart = row.number();
    }
    tableStarts.add(row.number());
  }

  private static boolean isLast(ColumnProfile columns, RowsAhead ahead) throws IOException {
    SampleRow next = ahead.get(0);
    return next == null || Footers.isNote(next, columns) || RuledLines.isRule(next, true);
  }

  /** A row that is short gets its notice as that. */
  private static boolean isPaddedNote(SampleRow row, ColumnProfile columns) {
    return columns.width() > 1
        && row.size() >= columns.width()
        && Footers.isNote(row, columns)
        && Footers.isNoRecord(row, columns, true);
  }

  void report(Findings findings, String prefix, ColumnProfile columns, boolean named) {
    passedOver.forEach(
        (kind, lines) -> findings.passOver(Omission.of(kind.noun, lines, kind.option).in(prefix)));
    if (first != null && named && isUnits(first, columns)) {
      findings.remark(
          prefix
              + "kept "
              + unit
              + " "
              + first.number()
              + ", which may be units or a second row of names (headerRows=2 joins it to them)"
              + ", or the header (skip="
              + (first.number() - 1)
              + ")");
    }
    remark(totals, "totals", findings, prefix);
    remark(headers, "a header", findings, prefix);
    String start = "the header of another table (skip=" + (firstTableStart - 1) + " starts there)";
    remark(tableStarts, start, findings, prefix);
    remark(notes, "a note", findings, prefix);
  }

  private static boolean isUnits(SampleRow row, ColumnProfile columns) {
    return !columns.misfits(row).isEmpty()
        && row.filled().stream().noneMatch(ColumnProfile::isFigure);
  }

  private static void remark(LineTally lines, String what, Findings findings, String prefix) {
    if (!lines.isEmpty()) {
      findings.remark(prefix + "kept " + lines.places() + ", which may be " + what);
    }
  }
}
