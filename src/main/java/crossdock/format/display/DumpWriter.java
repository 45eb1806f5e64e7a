package crossdock.format.display;

import static java.nio.charset.StandardCharsets.UTF_8;

import crossdock.format.Writing;
import crossdock.format.document.RecordGauge;
import crossdock.format.table.Columns;
import crossdock.record.BytesValue;
import crossdock.record.DataRecord;
import crossdock.record.ListValue;
import crossdock.record.Messages;
import crossdock.record.RecordWriter;
import crossdock.record.Scalar;
import crossdock.record.TextValue;
import crossdock.record.Value;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;

/** Writes a line for each record and each value. Characters that do not show are spelled out. */
final class DumpWriter implements RecordWriter {
  private final Writer out;
  private final RecordGauge gauge;
  private long records;

  DumpWriter(Writing writing) {
    out = new BufferedWriter(new OutputStreamWriter(writing.out(), UTF_8));
    gauge = new RecordGauge(writing.limits());
  }

  @Override
  public void write(DataRecord record) throws IOException {
    gauge.checkWritable(record);
    String type = record.type();
    String position = Messages.oneLine(record.position().describe());
    out.write(records == 0 ? "" : "\n");
    out.write("record " + ++records);
    out.write(type == null ? "" : ", type " + name(type));
    out.write(position.isEmpty() ? "\n" : ", " + position + "\n");
    List<List<String>> rows = new ArrayList<>();
    addParts(record, "  ", rows);
    Columns columns = new Columns(3);
    rows.forEach(columns::measure);
    for (List<String> row : rows) {
      out.write(columns.line(row, "  ").stripTrailing() + "\n");
    }
  }

  private static void addParts(Value value, String indent, List<List<String>> rows) {
    if (value instanceof DataRecord record) {
      for (int i = 0; i < record.size(); i++) {
        add(name(record.name(i)), record.value(i), indent, rows);
      }
    } else if (value instanceof ListValue list) {
      for (int i = 0; i < list.items().size(); i++) {
        add("[" + (i + 1) + "]", list.items().get(i), indent, rows);
      }
    }
  }

  private static void add(String name, Value value, String indent, List<List<String>> rows) {
    rows.add(List.of(indent + name, value.kind().label(), spell(value)));
    addParts(value, indent + "  ", rows);
  }

  private static String spell(Value value) {
    if (value instanceof TextValue text) {
      return quoted(text.text());
    }
    if (value instanceof BytesValue bytes) {
      return HexFormat.ofDelimiter(" ").formatHex(bytes.bytes());
    }
    if (value instanceof ListValue list) {
      return Messages.count(list.items().size(), "item");
    }
    return value instanceof Scalar scalar ? scalar.text() : "";
  }

  private static String name(String name) {
    String quoted = quoted(name);
    boolean plain =
        !name.isEmpty() && name.equals(name.strip()) && quoted.length() == name.length() + 2;
    return plain ? name : quoted;
  }

  private static String quoted(String text) {
    StringBuilder quoted = new StringBuilder("\"");
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '"' || c == '\\') {
        quoted.append('\\').append(c);
      } else if (c != ' '
          && (Character.isSpaceChar(c) || Character.getType(c) == Character.FORMAT)) {
        quoted.append("\\u").append(HexFormat.of().toHexDigits(c));
      } else {
        quoted.append(c);
      }
    }
    return Messages.oneLine(quoted.append('"').toString());
  }

  @Override
  public void finish() throws IOException {
    out.flush();
  }
}
