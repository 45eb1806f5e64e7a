package crossdock.format.table;

import crossdock.format.Findings;
import crossdock.format.Options;
import crossdock.format.table.BodyNotices.Kind;
import crossdock.format.table.SampleRow.Trait;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Judges the rows below a header during one pass, for delimited text and for sheets. A row is a
 * record unless a rule has evidence against it. Whatever is passed over or in doubt is reported.
 */
public final class TableBody {
  private static final int MOST_NOTES = 60;

  /** What a row is. */
  public enum Role {
    RECORD,
    PASSED_OVER,
    /** The header of another table. No row may be judged after it. */
    NEXT_TABLE
  }

  private final List<SampleRow> header;
  private final ColumnProfile columns;
  private final LaterHeaders headers;
  private final BodyNotices notices;
  private final RowCounts counts;
  private final boolean findsRules;
  private final boolean findsRepeats;
  private final boolean findsTables;
  private final boolean findsFooter;
  private long footerStart;
  private long titlesEnd;
  private long nextHeader = -1;
  private boolean ruled;
  private boolean afterBreak;
  private boolean lastRecordAfterBreak;
  private boolean setApart;
  private @Nullable RowScreen screen;

  /**
   * Starts below the header's rows, of which there may be none.
   *
   * @param footerStart where the footer starts by the user's count, or {@link Long#MAX_VALUE}
   * @param unit {@code line} or {@code row}
   */
  public TableBody(
      List<SampleRow> header, int width, long footerStart, Options options, String unit) {
    this.header = header;
    this.columns = new ColumnProfile(width);
    this.headers = new LaterHeaders(header, columns);
    this.notices = new BodyNotices(unit);
    this.counts = new RowCounts(unit);
    this.footerStart = footerStart;
    this.findsRules = !options.get(TableOptions.KEEP_RULES);
    this.findsRepeats = !options.get(TableOptions.KEEP_HEADERS);
    this.findsFooter = options.given(TableOptions.FOOTER).isEmpty();
    this.findsTables =
        width > 1 && !options.given(TableOptions.TABLE).equals(Optional.of(TableSelection.MERGED));
  }

  public ColumnProfile columns() {
    return columns;
  }

  /** What may clear this row without {@link #judge}; null if it has to be judged. */
  public @Nullable RowScreen screenFor(long number) {
    return afterBreak || lastRecordAfterBreak || number >= footerStart ? null : screen;
  }

  /** Whether a blank row or a rule parts the last row that was judged from the records above. */
  public boolean isSetApart() {
    return setApart;
  }

  public Role judge(SampleRow row, RowsAhead ahead) throws IOException {
    afterBreak |= row.is(Trait.AFTER_BLANK);
    // Where every row follows a break, as in a double-spaced file, a break means nothing.
    setApart = afterBreak && !lastRecordAfterBreak && !columns.isEmpty();
    Role role = roleOf(row, ahead);
    if (role == Role.RECORD) {
      notices.noteRecord(
          row, columns, !columns.isEmpty() && headers.mayStartTable(row, ahead), ahead);
      if (findsTables && setApart && headers.mayStartTableOfText(row, ahead)) {
        notices.noteTableStart(row);
      }
      countRecord();
      lastRecordAfterBreak = afterBreak && !columns.isEmpty();
      afterBreak = false;
      learn(row);
    }
    return role;
  }

  /** Counts a record. Callers do so for those that the screen cleared. */
  public void countRecord() {
    counts.countRecord();
  }

  private void learn(SampleRow row) {
    if (row.size() >= columns.width() || columns.misfits(row).isEmpty()) {
      columns.learn(row);
    }
    if (screen == null && !columns.isLearning()) {
      screen = new RowScreen(header, columns);
    }
  }

  private Role roleOf(SampleRow row, RowsAhead ahead) throws IOException {
    if (row.number() >= footerStart) {
      return passOver(Kind.FOOTER, row);
    }
    if (row.number() == nextHeader) {
      return Role.NEXT_TABLE;
    }
    if (row.is(Trait.VERBATIM) || row.is(Trait.BROKEN)) {
      return Role.RECORD;
    }
    if (findsRules && isRule(row)) {
      ruled = true;
      return passOver(Kind.RULE, row);
    }
    if (findsRules && isRowCount(row)) {
      return passOver(Kind.ROW_COUNT, row);
    }
    if (findsRepeats && headers.isRepeat(row)) {
      return passOver(Kind.REPEATED_HEADER, row);
    }
    if (row.number() < titlesEnd || (findsRepeats && isPageTitle(row, ahead))) {
      return passOver(Kind.TITLE, row);
    }
    if (findsTables && headers.startsTable(row, ahead, setApart)) {
      return Role.NEXT_TABLE;
    }
    return columns.width() > 1 && Footers.isNote(row, columns)
        ? roleOfNote(row, ahead)
        : Role.RECORD;
  }

  /** A page's number in a column of figures, right above the header of that page. */
  private boolean isPageTitle(SampleRow row, RowsAhead ahead) throws IOException {
    if (columns.misfits(row).stream().noneMatch(Footers::isPageNumber)) {
      return false;
    }
    SampleRow next = ahead.get(0);
    return next != null && !next.is(Trait.VERBATIM) && headers.isRepeat(next);
  }

  /** In one column, dashes are a value, except right below the header. */
  private boolean isRule(SampleRow row) {
    boolean belowHeader = columns.isEmpty() && !header.isEmpty();
    return (columns.width() > 1 || belowHeader || ruled)
        && !row.is(Trait.QUOTED)
        && RuledLines.isRule(row, belowHeader || ruled);
  }

  private boolean isRowCount(SampleRow row) {
    boolean apart = columns.width() > 1 && (row.size() != columns.width() || afterBreak);
    return (apart || ruled) && RuledLines.isRowCount(row.line());
  }

  /** A note is a footer if only notes follow it, and a title if a header does. */
  private Role roleOfNote(SampleRow note, RowsAhead ahead) throws IOException {
    boolean noRecord = Footers.isNoRecord(note, columns, setApart);
    if (!noRecord && !setApart) {
      return Role.RECORD;
    }
    for (int i = 0; i < MOST_NOTES; i++) {
      SampleRow next = ahead.get(i);
      if (next == null) {
        footerStart = findsFooter && noRecord ? note.number() : footerStart;
        return note.number() == footerStart ? passOver(Kind.FOOTER, note) : Role.RECORD;
      }
      boolean repeat = findsRepeats && noRecord && headers.isRepeat(next);
      if (repeat || (findsTables && headers.startsTable(next, ahead.below(i), true))) {
        titlesEnd = next.number();
        nextHeader = repeat ? nextHeader : next.number();
        return passOver(Kind.TITLE, note);
      }
      if (!isFurtherNote(next)) {
        break;
      }
    }
    return Role.RECORD;
  }

  /** A lone figure below a note may be a record that lacks its other values. */
  private boolean isFurtherNote(SampleRow row) {
    boolean figure = columns.holdsFigures(0) && ColumnProfile.isFigure(row.cell(0));
    return RuledLines.isRule(row, true)
        || (Footers.isNote(row, columns) && (!figure || Footers.isStockPhrase(row.line())));
  }

  private Role passOver(Kind kind, SampleRow row) {
    notices.passOver(kind, row);
    counts.check(row);
    afterBreak = kind != Kind.REPEATED_HEADER;
    return Role.PASSED_OVER;
  }

  /**
   * For a writer: takes the next record in, and tells whether a reader might take it for something
   * else. The rows must all be as wide as the table, with no blank ones between them.
   */
  public boolean mayBeMistaken(SampleRow row) {
    boolean doubtful =
        isRule(row)
            || headers.isRepeat(row)
            || headers.rearrangesHeader(row)
            || headers.hasNamesForFigures(row)
            || (columns.width() > 1
                && (Footers.isNote(row, columns) || row.cells().get(1).startsWith(" "))
                && Footers.isStockPhrase(row.line()));
    learn(row);
    return doubtful;
  }

  /** Tells of the rows that were passed over or are in doubt. Clauses start with the prefix. */
  public void report(Findings findings, String prefix) {
    notices.report(findings, prefix, columns, !header.isEmpty());
    counts.report(findings, prefix);
  }
}
