package crossdock.format.protobuf;

import com.google.protobuf.CodedOutputStream;
import com.google.protobuf.DynamicMessage;
import crossdock.format.Writing;
import crossdock.format.document.RecordGauge;
import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.RecordWriter;
import java.io.IOException;

/** Writes each record as a message. */
final class ProtobufWriter implements RecordWriter {
  private final ProtobufEncoder encoder;
  private final RecordGauge gauge;
  private final CodedOutputStream out;
  private final boolean delimited;
  private boolean written;

  private ProtobufWriter(Writing writing) {
    this.encoder = new ProtobufEncoder(Definition.of(writing.options(), writing.schema(), "out"));
    this.gauge = new RecordGauge(writing.limits());
    this.out = CodedOutputStream.newInstance(writing.out(), 64 * 1024);
    this.delimited = writing.options().get(ProtobufFormat.WRITTEN_DELIMITED);
  }

  static RecordWriter of(Writing writing) {
    return new ProtobufWriter(writing);
  }

  @Override
  public void write(DataRecord record) throws IOException {
    if (written && !delimited) {
      throw notOne("more");
    }
    written = true;
    gauge.checkWritable(record);
    DynamicMessage message = encoder.message(record);
    if (delimited) {
      out.writeUInt32NoTag(message.getSerializedSize());
    }
    message.writeTo(out);
  }

  @Override
  public void finish() throws IOException {
    if (!written && !delimited) {
      throw notOne("none");
    }
    out.flush();
  }

  private static DataException notOne(String found) {
    return new DataException("a single message holds one record, and there are " + found)
        .advise("use --out delimited=true");
  }
}
