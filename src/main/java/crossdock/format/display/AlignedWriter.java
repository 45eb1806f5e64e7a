package crossdock.format.display;

import static java.nio.charset.StandardCharsets.UTF_8;

import crossdock.format.Writing;
import crossdock.format.document.RecordGauge;
import crossdock.format.table.Columns;
import crossdock.format.table.FlatTable;
import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.ExactNumber;
import crossdock.record.RecordSource;
import crossdock.record.RecordWriter;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.BitSet;
import java.util.List;

/** Writes a table whose columns line up, with those of numbers to the right. */
final class AlignedWriter implements RecordWriter {
  private final Style style;
  private final FlatTable table;
  private final Columns columns;
  private final Writer out;

  /** What sets one aligned format apart from another. */
  interface Style {
    /** A name or value on one line, with whatever would not show as itself escaped. */
    String escape(String text);

    /** The row below the header. */
    List<String> rule(Columns columns);

    String line(Columns columns, List<String> cells);
  }

  AlignedWriter(Writing writing, Style style) throws IOException {
    this.style = style;
    table = FlatTable.of(writing.records(), writing.limits());
    columns = new Columns(table.columns().size());
    out = new BufferedWriter(new OutputStreamWriter(writing.out(), UTF_8));
    table.columns().names().forEach(RecordGauge::checkWhole);
    List<String> header = escaped(table.columns().names());
    columns.measure(header);
    measure(writing.records());
    if (!header.isEmpty()) {
      List<String> rule = style.rule(columns);
      columns.measure(rule);
      writeLine(header);
      writeLine(rule);
    }
  }

  private void measure(RecordSource records) throws IOException {
    BitSet numbers = new BitSet();
    BitSet others = new BitSet();
    records.forEach(
        record -> {
          List<String> cells = table.texts(record);
          for (int i = 0; i < cells.size(); i++) {
            String cell = cells.get(i);
            try {
              RecordGauge.checkWhole(cell);
            } catch (DataException e) {
              throw e.inField(table.columns().name(i));
            }
            if (!cell.isEmpty()) {
              (ExactNumber.parse(cell) == null ? others : numbers).set(i);
            }
          }
          columns.measure(escaped(cells));
        });
    numbers.andNot(others);
    numbers.stream().forEach(columns::alignRight);
  }

  private List<String> escaped(List<String> cells) {
    return cells.stream().map(style::escape).toList();
  }

  @Override
  public void write(DataRecord record) throws IOException {
    writeLine(escaped(table.texts(record)));
  }

  private void writeLine(List<String> cells) throws IOException {
    out.write(style.line(columns, cells));
    out.write('\n');
  }

  @Override
  public void finish() throws IOException {
    out.flush();
  }
}
