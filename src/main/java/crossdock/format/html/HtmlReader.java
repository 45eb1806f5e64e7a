package crossdock.format.html;

import crossdock.format.Findings;
import crossdock.format.Reading;
import crossdock.format.html.TableRows.Row;
import crossdock.format.text.TextInput;
import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.Messages;
import crossdock.record.Outline;
import crossdock.record.RecordReader;
import crossdock.record.RecordSource;
import crossdock.record.TextValue;
import crossdock.record.Value;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One pass over the records of a page's table. */
final class HtmlReader implements RecordReader {
  private final TableRows rows;
  private final HtmlTableHeader header;
  private final Findings findings;
  private long seen;

  private HtmlReader(TableRows rows, HtmlTableHeader header, Findings findings) {
    this.rows = rows;
    this.header = header;
    this.findings = findings;
  }

  static RecordSource source(Reading reading) throws IOException {
    TextInput text = PageText.of(reading);
    int number = TableChoice.of(text, reading);
    HtmlTableHeader header;
    try (TableRows rows = new TableRows(text, number, reading)) {
      header = HtmlTableHeader.of(rows, reading);
    }
    return RecordSource.of(
        Outline.table(header.columns()),
        () -> new HtmlReader(new TableRows(text, number, reading), header, reading.findings()));
  }

  @Override
  public @Nullable DataRecord next() throws IOException {
    for (Row row = rows.next(); row != null; row = rows.next()) {
      if (++seen <= header.rowsAbove()) {
        continue;
      }
      if (!row.heads() || !header.rows().contains(row.cells())) {
        return toRecord(row);
      }
      findings.remark("passed over repeats of the header");
    }
    rows.report(findings);
    return null;
  }

  private DataRecord toRecord(Row row) {
    List<String> cells = row.cells();
    int width = header.columns().size();
    if (!row.banner() && cells.stream().skip(width).anyMatch(cell -> !cell.isEmpty())) {
      throw new DataException(
              "the row has %s cells where the table has %s"
                  .formatted(cells.size(), Messages.count(width, "column")))
          .at(row.position())
          .skippable();
    }
    if (cells.size() < width) {
      findings.remark("read the missing cells of short rows as empty");
    }
    List<Value> values = new ArrayList<>(width);
    for (int i = 0; i < width; i++) {
      values.add(i < cells.size() ? TextValue.of(cells.get(i)) : TextValue.EMPTY);
    }
    return DataRecord.of(header.columns(), values, row.position());
  }

  @Override
  public void close() throws IOException {
    rows.close();
  }
}
