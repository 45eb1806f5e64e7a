package crossdock.format.parquet;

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
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** Parquet files. */
@AutoService(Format.class)
public final class ParquetFormat implements ReadableFormat, WritableFormat {
  /** How the pages of a written file are compressed. */
  enum Codec {
    NONE,
    SNAPPY,
    GZIP,
    ZSTD
  }

  static final Option<Boolean> BINARY_AS_TEXT =
      Option.flag(
              "binaryAsText",
              "Reads binary columns as UTF-8, for older writers that do not mark text.")
          .orElse("false");
  static final Option<Codec> CODEC =
      Option.choice("codec", Codec.class, "How the pages are compressed.").orElse("snappy");

  private static final Declaration DECLARATION =
      new Declaration(
          "parquet",
          "A Parquet file",
          List.of("parquet"),
          List.of("application/vnd.apache.parquet", "application/x-parquet"),
          EnumSet.allOf(Kind.class),
          Set.of());

  @Override
  public Declaration declaration() {
    return DECLARATION;
  }

  @Override
  public List<Option<?>> readOptions() {
    return List.of(BINARY_AS_TEXT);
  }

  @Override
  public List<Option<?>> writeOptions() {
    return List.of(CODEC, TypedTable.EXACT);
  }

  /** A table of text may start with the same letters, but not with a control character next. */
  @Override
  public Likeness recognise(Sample sample) {
    if (sample.startsWith(new byte[] {'P', 'A', 'R', '1', 0x15})) {
      return Likeness.CERTAIN;
    }
    boolean marked =
        sample.startsWith(new byte[] {'P', 'A', 'R', '1'})
            || sample.startsWith(new byte[] {'P', 'A', 'R', 'E'});
    if (!marked) {
      return Likeness.NONE;
    }
    return sample.text().isEmpty() ? Likeness.LIKELY : Likeness.POSSIBLE;
  }

  @Override
  public RecordSource read(Reading reading) throws IOException {
    return ParquetReader.records(reading);
  }

  @Override
  public RecordWriter write(Writing writing) throws IOException {
    return ParquetWriter.of(writing);
  }
}
