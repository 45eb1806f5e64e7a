package crossdock.format.protobuf;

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
import crossdock.record.Kind;
import crossdock.record.RecordSource;
import crossdock.record.RecordWriter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** Protocol Buffers: one message, or a stream of them that each have their length before them. */
@AutoService(Format.class)
public final class ProtobufFormat implements ReadableFormat, WritableFormat {
  /** What becomes of a field whose number the definition lacks. */
  enum UnknownFields {
    REPORT,
    REFUSE
  }

  static final Option<Path> PROTO =
      Option.file(
          "proto",
          "A .proto file or a descriptor set. If not given, the schema defines the message.");
  static final Option<String> MESSAGE =
      Option.text("message", "The message's name. If not given, the only one that no other holds.");
  static final Option<Boolean> DELIMITED =
      Option.flag(
          "delimited",
          "Whether it is a stream of messages, each after its length. Detected if not given.");
  static final Option<Boolean> WRITTEN_DELIMITED =
      Option.flag(
              DELIMITED.name(),
              "Whether each message follows its length. With false, there must be one record.")
          .orElse("true");
  static final Option<UnknownFields> UNKNOWN_FIELDS =
      Option.choice(
              "unknownFields",
              UnknownFields.class,
              "What becomes of a field that the definition lacks.")
          .orElse("report");

  private static final Declaration DECLARATION =
      new Declaration(
          "protobuf",
          "Protocol Buffers, by a .proto file, a descriptor set or a schema",
          List.of("pb", "binpb", "protobuf"),
          List.of("application/protobuf", "application/x-protobuf"),
          EnumSet.of(
              Kind.NULL,
              Kind.TEXT,
              Kind.BOOLEAN,
              Kind.INTEGER,
              Kind.FLOAT,
              Kind.BYTES,
              Kind.LIST,
              Kind.RECORD),
          Set.of(Declaration.Trait.LAID_OUT));

  @Override
  public Declaration declaration() {
    return DECLARATION;
  }

  @Override
  public List<Option<?>> readOptions() {
    return List.of(PROTO, MESSAGE, DELIMITED, UNKNOWN_FIELDS);
  }

  @Override
  public List<Option<?>> writeOptions() {
    return List.of(PROTO, MESSAGE, WRITTEN_DELIMITED);
  }

  /** Messages bear no mark, and may consist of nothing but text. */
  @Override
  public Likeness recognise(Sample sample) {
    return Likeness.POSSIBLE;
  }

  @Override
  public RecordSource read(Reading reading) throws IOException {
    return ProtobufReader.records(reading);
  }

  @Override
  public RecordWriter write(Writing writing) {
    return ProtobufWriter.of(writing);
  }
}
