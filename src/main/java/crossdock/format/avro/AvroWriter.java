package crossdock.format.avro;

import crossdock.format.NonClosingStream;
import crossdock.format.Writing;
import crossdock.format.document.RecordGauge;
import crossdock.format.typed.TypedTable;
import crossdock.format.typed.TypedWriter;
import crossdock.record.DataRecord;
import crossdock.record.RecordWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.function.UnaryOperator;
import org.apache.avro.Schema;
import org.apache.avro.file.CodecFactory;
import org.apache.avro.file.DataFileWriter;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.io.BinaryEncoder;
import org.apache.avro.io.EncoderFactory;

/** Writes records as a container file, by a given schema or by one derived from them. */
final class AvroWriter implements RecordWriter {
  private static final int QUICK_LEVEL = 3;

  private final Schema schema;
  private final UnaryOperator<DataRecord> rows;
  private final DataFileWriter<Object> file;
  private final ByteArrayOutputStream encoded = new ByteArrayOutputStream();
  private final BinaryEncoder out = EncoderFactory.get().binaryEncoder(encoded, null);

  private AvroWriter(Writing writing, Schema schema, String hints, UnaryOperator<DataRecord> rows)
      throws IOException {
    this.schema = schema;
    this.rows = rows;
    this.file = new DataFileWriter<>(new GenericDatumWriter<>(schema));
    file.setCodec(codec(writing.options().get(AvroFormat.CODEC)));
    if (!hints.isEmpty()) {
      file.setMeta(TypedTable.HINTS_KEY, hints);
    }
    file.create(schema, new NonClosingStream(writing.out()));
  }

  static RecordWriter of(Writing writing) throws IOException {
    Schema given =
        writing.options().given(AvroFormat.WRITER_SCHEMA).map(AvroSchemas::read).orElse(null);
    if (given == null) {
      return TypedWriter.open(
          writing,
          new TypedTable.Abilities(AvroSchemas::legalName, false),
          table ->
              new AvroWriter(
                  writing, AvroSchemas.derive(table.columns()), table.hints(), table::row));
    }
    RecordGauge gauge = new RecordGauge(writing.limits());
    return new AvroWriter(
        writing,
        given,
        "",
        record -> {
          gauge.checkWritable(record);
          return record;
        });
  }

  private static CodecFactory codec(AvroFormat.Codec codec) {
    return switch (codec) {
      case NONE -> CodecFactory.nullCodec();
      case DEFLATE -> CodecFactory.deflateCodec(QUICK_LEVEL);
      case SNAPPY -> CodecFactory.snappyCodec();
      case ZSTD -> CodecFactory.zstandardCodec(QUICK_LEVEL, true);
      case BZIP2 -> CodecFactory.bzip2Codec();
      case XZ -> CodecFactory.xzCodec(QUICK_LEVEL);
    };
  }

  @Override
  public void write(DataRecord record) throws IOException {
    AvroEncoder.write(schema, rows.apply(record), out);
    out.flush();
    file.appendEncoded(ByteBuffer.wrap(encoded.toByteArray()));
    encoded.reset();
  }

  @Override
  public void finish() throws IOException {
    file.close();
  }
}
