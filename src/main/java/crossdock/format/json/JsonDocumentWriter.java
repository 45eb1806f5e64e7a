package crossdock.format.json;

import crossdock.format.Writing;
import crossdock.format.document.RecordGauge;
import crossdock.format.document.WholeDocument;
import crossdock.record.DataRecord;
import crossdock.record.Utf8Buffer;
import java.io.IOException;
import java.io.UncheckedIOException;

/** Writes a {@link WholeDocument} as one JSON object, with each of its records on a new line. */
final class JsonDocumentWriter {
  private final Writing writing;
  private final boolean indents;
  private final Utf8Buffer buffer = new Utf8Buffer();
  private final JsonPrinter printer;
  private final RecordGauge gauge;
  private boolean afterRecord;

  JsonDocumentWriter(Writing writing, boolean indents) {
    this.writing = writing;
    this.indents = indents;
    this.printer = new JsonPrinter(buffer, indents);
    this.gauge = new RecordGauge(writing.limits());
  }

  void write(DataRecord root) throws IOException {
    try {
      printer.printDocument(root, this::writeRecords);
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
    buffer.add('\n');
    buffer.drainTo(writing.out());
    writing.out().flush();
  }

  private void writeRecords(int depth) {
    afterRecord = false;
    try {
      writing.records().forEach(record -> writeRecord(record, depth));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void writeRecord(DataRecord record, int depth) throws IOException {
    gauge.checkWritable(record);
    if (afterRecord) {
      printer.separate(1, depth);
    }
    if (!indents) {
      buffer.add('\n');
    }
    afterRecord = true;
    printer.object(record, depth);
    if (buffer.isFull()) {
      buffer.drainTo(writing.out());
    }
  }
}
