package crossdock.format.document;

import crossdock.format.Writing;
import crossdock.record.DataRecord;
import crossdock.record.ListValue;
import crossdock.record.NullValue;
import crossdock.record.Shape;
import crossdock.record.TextValue;
import crossdock.record.Value;
import java.io.IOException;
import java.util.List;

/**
 * A format that can write one document with records somewhere inside it. The records are read as
 * they are written, so the document may be of any size.
 */
public interface WholeDocument {
  /** The item of a list that stands for all the records, of which there is at least one. */
  DataRecord RECORDS = DataRecord.of(Shape.of("$records"), List.of(NullValue.NULL));

  /** Writes a document, with the writing's records wherever it has {@link #RECORDS}. */
  void writeDocument(DataRecord root, Writing writing) throws IOException;

  /** Refuses text that no encoding can hold. The limits on a record do not apply to a document. */
  static void checkWritable(Value value) {
    if (value instanceof TextValue text) {
      RecordGauge.checkWhole(text.text());
    } else if (value instanceof DataRecord record) {
      record.shape().names().forEach(RecordGauge::checkWhole);
      record.values().forEach(WholeDocument::checkWritable);
    } else if (value instanceof ListValue list) {
      list.items().forEach(WholeDocument::checkWritable);
    }
  }

  /** By identity, so that no data can pass for it. */
  static boolean isRecords(Object item) {
    return item == RECORDS;
  }
}
