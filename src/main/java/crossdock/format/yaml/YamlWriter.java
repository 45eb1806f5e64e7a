package crossdock.format.yaml;

import static java.nio.charset.StandardCharsets.UTF_8;

import crossdock.format.Limits;
import crossdock.format.Limits.Limit;
import crossdock.format.Writing;
import crossdock.format.document.RecordGauge;
import crossdock.format.document.WholeDocument;
import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.ListValue;
import crossdock.record.NullValue;
import crossdock.record.RecordSource;
import crossdock.record.RecordWriter;
import crossdock.record.Scalar;
import crossdock.record.ShapeCache;
import crossdock.record.Value;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;

/** Writes records in block style and UTF-8, as one list or as one document each. */
final class YamlWriter implements RecordWriter {
  private static final int CHUNK = 32 * 1024;

  /** YAML looks no further than 1,024 characters for the colon of a key without a {@code ?}. */
  private static final int LONGEST_SIMPLE_KEY = 1_000;

  private final OutputStream out;
  private final RecordSource records;
  private final Limits limits;
  private final RecordGauge gauge;
  private final boolean documents;
  private final StringBuilder buffer = new StringBuilder();
  private final ShapeCache<List<String>> keys =
      new ShapeCache<>(shape -> shape.names().stream().map(YamlSpelling::ofText).toList());
  private boolean anyRecord;

  YamlWriter(Writing writing, boolean documents) {
    this.out = writing.out();
    this.records = writing.records();
    this.limits = writing.limits();
    this.gauge = new RecordGauge(limits);
    this.documents = documents;
  }

  @Override
  public void write(DataRecord record) throws IOException {
    gauge.checkWritable(record);
    anyRecord = true;
    buffer.append(documents ? "---\n" : "- ");
    writeValue(record, documents ? 0 : 1);
  }

  /** Writes a {@link WholeDocument}, and finishes. */
  void writeDocument(DataRecord root) throws IOException {
    writeValue(root, 0);
    finish();
  }

  /** Writes all the records as items of a list, of which the first has been started. */
  private void writeRecords(int depth) throws IOException {
    anyRecord = false;
    records.forEach(
        record -> {
          gauge.checkWritable(record);
          if (anyRecord) {
            indent(depth - 1);
            buffer.append("- ");
          }
          anyRecord = true;
          writeValue(record, depth);
        });
  }

  /** Writes a value from the middle of a line to the end of its last. */
  private void writeValue(Value value, int depth) throws IOException {
    if (WholeDocument.isRecords(value)) {
      writeRecords(depth);
    } else if (!isBlock(value)) {
      append(spell(value));
      buffer.append('\n');
      if (buffer.length() >= CHUNK) {
        flush();
      }
    } else if (value instanceof DataRecord record) {
      writeFields(record, depth);
    } else {
      List<Value> items = ((ListValue) value).items();
      for (int i = 0; i < items.size(); i++) {
        indent(i == 0 ? 0 : depth);
        buffer.append("- ");
        writeValue(items.get(i), depth + 1);
      }
    }
  }

  private void writeFields(DataRecord record, int depth) throws IOException {
    List<String> names = keys.get(record.shape());
    for (int i = 0; i < record.size(); i++) {
      try {
        indent(i == 0 ? 0 : depth);
        writeKey(names.get(i), depth);
        boolean block = isBlock(record.value(i));
        buffer.append(block ? '\n' : ' ');
        indent(block ? depth + 1 : 0);
        writeValue(record.value(i), depth + 1);
      } catch (DataException e) {
        throw e.inField(record.name(i));
      }
    }
  }

  private void writeKey(String key, int depth) {
    if (key.length() <= LONGEST_SIMPLE_KEY) {
      buffer.append(key);
    } else {
      buffer.append("? ");
      append(key);
      buffer.append('\n');
      indent(depth);
    }
    buffer.append(':');
  }

  /** A parser holds a whole scalar, escapes and all. */
  private void append(String scalar) {
    limits.check(Limit.RECORD_SIZE, scalar.length());
    buffer.append(scalar);
  }

  private static boolean isBlock(Value value) {
    return (value instanceof DataRecord record && record.size() > 0)
        || (value instanceof ListValue list && !list.items().isEmpty());
  }

  private static String spell(Value value) {
    if (value instanceof Scalar scalar) {
      return YamlSpelling.of(scalar);
    }
    return value == NullValue.NULL ? "null" : value instanceof ListValue ? "[]" : "{}";
  }

  private void indent(int depth) {
    for (int i = 0; i < depth; i++) {
      buffer.append("  ");
    }
  }

  private void flush() throws IOException {
    out.write(buffer.toString().getBytes(UTF_8));
    buffer.setLength(0);
  }

  @Override
  public void finish() throws IOException {
    if (!anyRecord && !documents) {
      buffer.append("[]\n");
    }
    flush();
    out.flush();
  }
}
