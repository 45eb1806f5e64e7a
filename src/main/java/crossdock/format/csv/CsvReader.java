package crossdock.format.csv;

import crossdock.format.ByteSource;
import crossdock.format.Findings;
import crossdock.format.Limits;
import crossdock.format.LineTally;
import crossdock.format.Options;
import crossdock.format.Reading;
import crossdock.format.csv.CsvOptions.ExtraValues;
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
    this.rows = new CsvRowReader(text, layout, options, reading.limits());
  }

  @Override
  public @Nullable DataRecord next() throws IOException {
    if (!rows.next()) {
      report(reading.findings());
      return null;
    }
    CsvScanner row = rows.row();
    Position position = Position.lines(row.firstLine(), row.lastLine());
    if (row.fault() != null) {
      throw quoteFault(row, reading.limits());
    }
    if (row.size() > width) {
      checkLong(row, position);
    } else if (row.size() < width) {
      checkShort(row, position);
    }
    int[] bounds = new int[2 * width];
    DataRecord record = DataRecord.ofText(columns, row.copy(bounds), bounds, position);
    return bareIsNull ? withNulls(record, row) : record;
  }

  private DataRecord withNulls(DataRecord record, CsvScanner row) {
    List<Value> values = new ArrayList<>(record.values());
    for (int i = 0; i < width; i++) {
      if (values.get(i).equals(TextValue.EMPTY) && (i >= row.size() || !row.isQuoted(i))) {
        values.set(i, NullValue.NULL);
      }
    }
    return record.withFields(columns, values);
  }

  private void checkLong(CsvScanner row, Position position) {
    if (row.extent() <= width && (layout.spareDelimiters() || dropsExtraValues)) {
      spareDelimiters.add(row.firstLine());
    } else if (dropsExtraValues) {
      cutRows.add(row.firstLine());
    } else {
      throw misfit(row, position, "")
          .advise("quote a value that holds the delimiter, or use --in extraValues=keep or drop");
    }
  }

  private void checkShort(CsvScanner row, Position position) {
    if (!row.isTerminated() && shortRows.isEmpty()) {
      throw misfit(row, position, " and no line end follows, so the input looks cut off")
          .advise("send it again; if it is whole, end its last line");
    }
    if (layout.dialect().delimiter().run()
        && reading.options().given(CsvOptions.DELIMITER).isEmpty()) {
      throw misfit(row, position, ", and spaces do not show which are missing")
          .advise(
              "use --in delimiter=%s if they are the last"
                  .formatted(layout.dialect().delimiter().spelled()));
    }
    shortRows.add(row.firstLine());
  }

  private DataException misfit(CsvScanner row, Position position, String consequence) {
    return new DataException(
            "the row has %s where the table has %s%s"
                .formatted(
                    Messages.count(row.size(), "value"),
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
    shortRows.report(findings, "filled %s with empty cells", "short row");
    cutRows.report(findings, "dropped the extra values of %s", "row");
    spareDelimiters.report(findings, "passed over a delimiter at the end of %s", "row");
  }

  @Override
  public void close() throws IOException {
    rows.close();
  }
}
