package crossdock.format.html;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import crossdock.format.Writing;
import crossdock.format.document.RecordGauge;
import crossdock.format.table.FlatTable;
import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.ExactNumber;
import crossdock.record.RecordReader;
import crossdock.record.RecordSource;
import crossdock.record.RecordWriter;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** Writes a page with one table. It runs no script and loads nothing. */
final class HtmlWriter implements RecordWriter {
  private final FlatTable table;
  private final RecordGauge gauge;
  private final Writer out;
  private final BitSet numbers;
  private final String end;

  HtmlWriter(Writing writing) throws IOException {
    table = FlatTable.of(writing.records(), writing.limits());
    gauge = new RecordGauge(writing.limits());
    out = new BufferedWriter(new OutputStreamWriter(writing.out(), UTF_8), 32 * 1024);
    numbers = numberColumns(writing.records());
    String[] around = template().split("\\{(?:header|rows)}\n", -1);
    out.write(around[0].replace("{title}", escape(writing.options().get(HtmlFormat.TITLE))));
    if (table.columns().size() > 0) {
      writeRow("th", table.columns().names());
    }
    out.write(around[1]);
    end = around[2];
  }

  private static String template() throws IOException {
    try (InputStream in = requireNonNull(HtmlWriter.class.getResourceAsStream("page.html"))) {
      return new String(in.readAllBytes(), UTF_8).replace("\r\n", "\n");
    }
  }

  /** Only looks depend on this, so the first rows decide. */
  private BitSet numberColumns(RecordSource records) throws IOException {
    BitSet found = new BitSet();
    BitSet others = new BitSet();
    try (RecordReader reader = records.open()) {
      DataRecord record = reader.next();
      for (int row = 1; row <= 100 && record != null; row++) {
        try {
          List<String> cells = table.texts(record);
          IntStream.range(0, cells.size())
              .filter(i -> !cells.get(i).isEmpty())
              .forEach(i -> (ExactNumber.parse(cells.get(i)) == null ? others : found).set(i));
        } catch (DataException e) {
          throw e.inRecord(row).at(record.position());
        }
        record = reader.next();
      }
    }
    found.andNot(others);
    return found;
  }

  @Override
  public void write(DataRecord record) throws IOException {
    gauge.checkWritable(record);
    writeRow("td", table.texts(record));
  }

  private void writeRow(String tag, List<String> cells) throws IOException {
    out.write("<tr>");
    for (int i = 0; i < cells.size(); i++) {
      String text = cells.get(i);
      out.append('<').append(tag).append(numbers.get(i) ? " class=\"n\"" : "");
      out.append(CellText.needsKeeping(text) ? " style=\"white-space:pre-wrap\">" : ">");
      try {
        out.append(escape(text)).append("</").append(tag).append('>');
      } catch (DataException e) {
        throw e.inField(table.columns().name(i));
      }
    }
    out.write("</tr>\n");
  }

  private static String escape(String text) {
    RecordGauge.checkWhole(text);
    StringBuilder escaped = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      switch (c) {
        case '<' -> escaped.append("&lt;");
        case '>' -> escaped.append("&gt;");
        case '&' -> escaped.append("&amp;");
        case '\n', '\r', '\t' -> escaped.append("&#").append((int) c).append(';');
        default -> {
          if (c < ' ' || c == 0xFFFF) {
            throw new DataException("HTML cannot hold the character U+%04X".formatted((int) c))
                .advise("remove it, or write a format such as json");
          }
          escaped.append(c);
        }
      }
    }
    return escaped.toString();
  }

  @Override
  public void finish() throws IOException {
    out.write(end);
    out.flush();
  }
}
