package crossdock.format.csv;

import static java.util.Objects.requireNonNull;

import crossdock.format.ByteSource;
import crossdock.format.Findings;
import crossdock.format.Limits;
import crossdock.format.LineTally;
import crossdock.format.Option;
import crossdock.format.Options;
import crossdock.format.Reading;
import crossdock.format.csv.CsvOptions.ExtraValues;
import crossdock.format.csv.CsvOptions.ShortRows;
import crossdock.format.table.ColumnProfile;
import crossdock.format.table.SampleRow;
import crossdock.format.table.TableOptions;
import crossdock.format.table.TableSelection;
import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.Messages;
import crossdock.record.NullValue;
import crossdock.record.Position;
import crossdock.record.RecordReader;
import crossdock.record.Shape;
import crossdock.record.TextValue;
import crossdock.record.Value;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One pass over a delimited input's records. */
final class CsvReader implements RecordReader {
  private final CsvRowReader rows;
  private final CsvLayout layout;
  private final Shape columns;
  private final Reading reading;
  private final boolean bareIsNull;
  private final boolean dropsExtraValues;
  private final int width;
  private final boolean findsStrayQuotes;
  private final @Nullable ShortRows shortRowsAre;
  private final LineTally formulas = new LineTally("line");
  private final LineTally shortRows = new LineTally("line");
  private final LineTally cutRows = new LineTally("line");
  private final LineTally spareDelimiters = new LineTally("line");

  CsvReader(ByteSource text, CsvLayout layout, Shape columns, Reading reading) throws IOException {
    Options options = reading.options();
    this.layout = layout;
    this.columns = columns;
    this.reading = reading;
    this.bareIsNull = options.get(CsvOptions.NULLS) == CsvOptions.Nulls.UNQUOTED;
    this.dropsExtraValues = options.get(CsvOptions.EXTRA_VALUES) == ExtraValues.DROP;
    this.width = columns.size();
    this.findsStrayQuotes = options.given(CsvOptions.QUOTE).isEmpty();
    this.shortRowsAre = options.given(CsvOptions.SHORT_ROWS).orElse(null);
    this.rows = new CsvRowReader(text, layout, options, reading.limits());
  }

  @Override
  public @Nullable DataRecord next() throws IOException {
    if (!rows.next()) {
      if (rows.nextTable() > 0 && reading.options().given(TableOptions.TABLE).isEmpty()) {
        throw TableSelection.secondTable("line", layout.skip() + 1)
            .at(Position.line(rows.nextTable()));
      }
      report(reading.findings());
      return null;
    }
    CsvScanner row = rows.row();
    Position position = Position.lines(row.firstLine(), row.lastLine());
    if (row.fault() != null) {
      throw quoteFault(row, reading.limits());
    }
    CsvCells cells = row.cells();
    if (row.lastLine() > row.firstLine() && findsStrayQuotes) {
      checkQuotedLines(row, position);
    }
    if (cells.size() > width) {
      checkLong(row, position);
    } else if (cells.size() < width) {
      checkShort(row, position);
    }
    if (cells.anyIs(CsvCells.FORMULA)) {
      formulas.add(row.firstLine());
    }
    int[] bounds = new int[2 * width];
    DataRecord record = DataRecord.ofText(columns, row.copy(bounds), bounds, position);
    record = layout.formulas().isEmpty() ? record : unwrapped(record, row);
    return bareIsNull ? withNulls(record, cells) : record;
  }

  private DataRecord unwrapped(DataRecord record, CsvScanner row) {
    List<Value> values = new ArrayList<>(record.values());
    for (int column : layout.formulas()) {
      if (column < width && values.get(column) instanceof TextValue cell) {
        FormulaText.of(cell.text()).ifPresent(text -> values.set(column, TextValue.of(text)));
      }
    }
    if (!row.cells().anyIs(CsvCells.FORMULA) && !values.equals(record.values())) {
      formulas.add(row.firstLine());
    }
    return record.withFields(columns, values);
  }

  /** Any other quoted cell or escaped quote in the row shows that its writer knew about quotes. */
  private void checkQuotedLines(CsvScanner row, Position position) {
    if (row.cells().count(CsvCells.QUOTED) == 1
        && !row.cells().anyIs(CsvCells.ESCAPED)
        && BrokenRecords.isSwallowedRows(
            row.written(), layout.dialect(), rows.body().columns(), usualSize())) {
      throw new DataException(
              "a quote opens here and closes on line "
                  + row.lastLine()
                  + ", but each of these lines also reads as a row")
          .at(position)
          .advise(
              "use --in quote=none if quotes are plain text, or quote="
                  + Option.spell(layout.dialect().quote())
                  + " if it is one value")
          .skippable();
    }
  }

  private int usualSize() {
    return Math.max(width, Math.min(layout.mostCells(), width + 1));
  }

  private DataRecord withNulls(DataRecord record, CsvCells row) {
    List<Value> values = new ArrayList<>(record.values());
    for (int i = 0; i < width; i++) {
      if (values.get(i).equals(TextValue.EMPTY)
          && (i >= row.size() || !row.is(i, CsvCells.QUOTED))) {
        values.set(i, NullValue.NULL);
      }
    }
    return record.withFields(columns, values);
  }

  private void checkLong(CsvScanner row, Position position) {
    boolean spare = row.cells().size() <= layout.mostCells() || dropsExtraValues;
    if (spare && row.cells().extent() <= width) {
      spareDelimiters.add(row.firstLine());
    } else if (dropsExtraValues) {
      cutRows.add(row.firstLine());
    } else {
      throw misfit(row, position, "")
          .advise("quote a value that holds the delimiter, or use --in extraValues=keep or drop");
    }
  }

  private void checkShort(CsvScanner row, Position position) throws IOException {
    if (shortRowsAre == ShortRows.REFUSE) {
      throw misfit(row, position, "").advise("mend it, or use --in shortRows=fill");
    }
    if (!row.isTerminated() && shortRows.isEmpty()) {
      throw misfit(row, position, " and no line end follows, so the input looks cut off")
          .advise("send it again; if it is whole, end its last line");
    }
    if (shortRowsAre == null) {
      checkGaps(row, position);
      checkBroken(row, position);
    }
    shortRows.add(row.firstLine());
  }

  private void checkGaps(CsvScanner row, Position position) {
    Delimiter delimiter = layout.dialect().delimiter();
    if (delimiter.equals(Delimiter.RULED)) {
      throw misfit(row, position, ", as it is not aligned with the header")
          .advise("use --in footer=N if it is a note at the end, or shortRows=fill");
    }
    if (delimiter.run() && reading.options().given(CsvOptions.DELIMITER).isEmpty()) {
      throw misfit(row, position, ", and spaces do not show which are missing")
          .advise("use --in delimiter=%s if they are the last".formatted(delimiter.spelled()));
    }
  }

  private void checkBroken(CsvScanner row, Position position) throws IOException {
    SampleRow cells = new SampleRow(row.firstLine(), row.cells().texts(), Set.of());
    ColumnProfile profile = rows.body().columns();
    String wayOut = "quote a value that holds a line break, or use --in shortRows=fill";
    if (cells.size() == 1
        && row.cells().anyIs(CsvCells.QUOTED)
        && BrokenRecords.isWrappedRow(cells.cell(0), layout.dialect(), width)) {
      throw misfit(row, position, ", as the whole line is in quotes")
          .advise("take those quotes off, or use --in shortRows=fill");
    }
    int pieces =
        BrokenRecords.continuations(
            cells, rows.ahead(), profile, usualSize(), !shortRows.isEmpty());
    if (pieces > 0) {
      long last = requireNonNull(rows.ahead().get(pieces - 1)).number();
      DataException broken =
          misfit(
              row, Position.lines(cells.number(), last), ", and seems to go on in the next line");
      // The pieces are rejected together, so that none becomes a record.
      boolean more = true;
      while (more && row.firstLine() < last) {
        more = rows.advance();
      }
      throw broken.advise(wayOut);
    }
    if (!rows.body().isSetApart()
        && BrokenRecords.isRestOfLastCell(cells, rows.ahead(), profile, !shortRows.isEmpty())) {
      throw misfit(row, position, ", and may be the rest of the line above")
          .advise(wayOut + ", or footer=N for notes at the end");
    }
  }

  private DataException misfit(CsvScanner row, Position position, String consequence) {
    return new DataException(
            "the row has %s where the table has %s%s"
                .formatted(
                    Messages.count(row.cells().size(), "value"),
                    Messages.count(width, "column"),
                    consequence))
        .at(position)
        .skippable();
  }

  /** The error for a row whose quotes are at fault. */
  static DataException quoteFault(CsvScanner row, Limits limits) {
    Position opening = Position.line(row.faultLine());
    String wayOut = "use --in quote=none if quotes are plain text";
    if (row.fault() == CsvScanner.Fault.UNCLOSED) {
      return new DataException("a quote opens here and never closes").at(opening).advise(wayOut);
    }
    if (row.fault() == CsvScanner.Fault.ENDLESS) {
      Limits.Limit limit = Limits.Limit.RECORD_SIZE;
      return new DataException("a quote opens here and runs on " + limits.exceeded(limit).reason())
          .at(opening)
          .advise(wayOut + ", or raise the setting " + limit.setting());
    }
    if (!row.isFaultWithinLine()) {
      return new DataException(
              "a quote opens here, and text follows the one that closes it on line "
                  + row.lastLine())
          .at(opening)
          .advise(wayOut);
    }
    return new DataException("text follows a closing quote")
        .at(Position.lines(row.firstLine(), row.lastLine()))
        .advise(wayOut + ", or escape=backslash or none if quotes inside quotes are not doubled")
        .skippable();
  }

  private void report(Findings findings) {
    rows.report(findings);
    formulas.report(
        findings,
        "read the =\"...\" cells of %s as their text, which keepFormulas=true does not",
        "row");
    shortRows.report(findings, "filled %s with empty cells", "short row");
    cutRows.report(findings, "dropped the extra values of %s", "row");
    spareDelimiters.report(findings, "passed over a delimiter at the end of %s", "row");
  }

  @Override
  public void close() throws IOException {
    rows.close();
  }
}
