package crossdock.format.avro;

import com.google.auto.service.AutoService;
import crossdock.format.Declaration;
import crossdock.format.Format;
import crossdock.format.Likeness;
import crossdock.format.Option;
import crossdock.format.ReadableFormat;
import crossdock.format.Reading;
import crossdock.format.Sample;
import crossdock.format.WritableFormat;
import crossdock.format.Writing;
import crossdock.format.typed.TypedTable;
import crossdock.record.Kind;
import crossdock.record.RecordSource;
import crossdock.record.RecordWriter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** Avro container files. */
@AutoService(Format.class)
public final class AvroFormat implements ReadableFormat, WritableFormat {
  /** How the blocks of a written file are compressed. */
  enum Codec {
    NONE,
    DEFLATE,
    SNAPPY,
    ZSTD,
    BZIP2,
    XZ
  }

  static final Option<Path> READER_SCHEMA =
      Option.file(
          "avsc", "An Avro schema to read by, so that older data comes out with today's fields.");
  static final Option<Path> WRITER_SCHEMA =
      Option.file(
          "avsc", "An Avro schema to write by. If not given, one is derived from all the records.");
  static final Option<Codec> CODEC =
      Option.choice("codec", Codec.class, "How the blocks are compressed.").orElse("deflate");

  private static final Declaration DECLARATION =
      new Declaration(
          "avro",
          "An Avro container file",
          List.of("avro"),
          List.of("application/avro", "avro/binary", "application/vnd.apache.avro+binary"),
          EnumSet.allOf(Kind.class),
          Set.of());

  @Override
  public Declaration declaration() {
    return DECLARATION;
  }

  @Override
  public List<Option<?>> readOptions() {
    return List.of(READER_SCHEMA);
  }

  @Override
  public List<Option<?>> writeOptions() {
    return List.of(WRITER_SCHEMA, CODEC, TypedTable.EXACT);
  }

  @Override
  public Likeness recognise(Sample sample) {
    return sample.startsWith(new byte[] {'O', 'b', 'j', 1}) ? Likeness.CERTAIN : Likeness.NONE;
  }

  @Override
  public RecordSource read(Reading reading) throws IOException {
    return AvroReader.records(reading);
  }

  @Override
  public RecordWriter write(Writing writing) throws IOException {
    return AvroWriter.of(writing);
  }
}
