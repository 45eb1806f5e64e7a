package crossdock.format.json;

import crossdock.format.Writing;
import crossdock.format.document.RecordGauge;
import crossdock.record.DataRecord;
import crossdock.record.RecordWriter;
import crossdock.record.Utf8Buffer;
import java.io.IOException;
import java.io.OutputStream;

/** Writes each record as a JSON object, in UTF-8. */
final class JsonWriter implements RecordWriter {
  private final OutputStream out;
  private final Utf8Buffer buffer = new Utf8Buffer();
  private final JsonPrinter printer;
  private final JsonLayout layout;
  private final RecordGauge gauge;
  private boolean started;

  JsonWriter(Writing writing, JsonLayout layout) {
    this.out = writing.out();
    this.printer = new JsonPrinter(buffer, layout == JsonLayout.INDENTED_ARRAY);
    this.layout = layout;
    this.gauge = new RecordGauge(writing.limits());
  }

  @Override
  public void write(DataRecord record) throws IOException {
    gauge.checkWritable(record);
    buffer.add(started ? layout.between : layout.beforeFirst);
    started = true;
    printer.print(record);
    if (buffer.isFull()) {
      buffer.drainTo(out);
    }
  }

  @Override
  public void finish() throws IOException {
    buffer.add(started ? layout.afterLast : layout.withoutRecords);
    buffer.drainTo(out);
    out.flush();
  }
}
