package crossdock.format.avro;

import static java.util.Objects.requireNonNullElse;

import crossdock.format.Limits;
import crossdock.format.Reading;
import crossdock.format.typed.Restoration;
import crossdock.format.typed.TypedTable;
import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.Outline;
import crossdock.record.Position;
import crossdock.record.RecordReader;
import crossdock.record.RecordSource;
import crossdock.record.Shape;
import crossdock.record.Value;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.List;
import org.apache.avro.Resolver;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/** One pass over the records of a container file. */
final class AvroReader implements RecordReader {
  private static final Shape BARE = Shape.of("value");

  private final AvroContainer container;
  private final Schema written;
  private final Resolver.@Nullable Action resolution;
  private final AvroDecoder decoder;
  private final SchemaResolution resolver;
  private ByteBuffer block = ByteBuffer.allocate(0);
  private long leftInBlock;
  private long row;

  private AvroReader(Reading reading, Schema written, Resolver.@Nullable Action resolution)
      throws IOException {
    this.written = written;
    this.resolution = resolution;
    this.decoder = new AvroDecoder(reading.limits());
    this.resolver = new SchemaResolution(decoder, reading.findings());
    this.container = AvroContainer.open(reading);
  }

  static RecordSource records(Reading reading) throws IOException {
    Schema wanted =
        reading.options().given(AvroFormat.READER_SCHEMA).map(AvroSchemas::read).orElse(null);
    try (AvroContainer container = AvroContainer.open(reading)) {
      Schema written = AvroSchemas.embedded(container.metadata("avro.schema"));
      if (written == null) {
        throw container.damaged();
      }
      Resolver.Action resolution =
          wanted == null ? null : SchemaResolution.between(written, wanted);
      RecordSource rows =
          RecordSource.of(
              outline(requireNonNullElse(wanted, written), reading.limits()),
              () -> new AvroReader(reading, written, resolution));
      return Restoration.of(rows, container.metadata(TypedTable.HINTS_KEY));
    }
  }

  private static Outline outline(Schema schema, Limits limits) {
    if (schema.getType() != Schema.Type.RECORD) {
      return Outline.UNDECLARED;
    }
    limits.check(Limits.Limit.FIELDS, schema.getFields().size());
    boolean flat = schema.getFields().stream().allMatch(field -> isFlat(field.schema()));
    return new Outline(AvroSchemas.shape(schema), flat, false);
  }

  private static boolean isFlat(Schema schema) {
    return switch (schema.getType()) {
      case RECORD, ARRAY, MAP -> false;
      case UNION -> schema.getTypes().stream().allMatch(AvroReader::isFlat);
      default -> !AvroSchemas.logicalType(schema).equals("duration");
    };
  }

  @Override
  public @Nullable DataRecord next() throws IOException {
    while (leftInBlock == 0) {
      if (block.hasRemaining()) {
        throw container.damaged();
      }
      AvroContainer.Block next = container.next();
      if (next == null) {
        return null;
      }
      block = next.content();
      leftInBlock = next.count();
    }
    leftInBlock--;
    Position position = new Position.InRows(++row);
    try {
      String type = typeName();
      decoder.startRecord();
      Value value =
          resolution == null
              ? decoder.read(written, block, 1)
              : resolver.read(resolution, block, 1);
      DataRecord record =
          value instanceof DataRecord own ? own : DataRecord.of(BARE, List.of(value));
      return (type == null ? record : record.withType(type)).at(position);
    } catch (BufferUnderflowException e) {
      throw container.damaged().inRecord(row);
    } catch (DataException e) {
      throw e.at(position);
    }
  }

  /** In a file of several kinds of record, the name of the next one. */
  private @Nullable String typeName() {
    if (!written.isUnion() || written.getTypes().size() < (written.isNullable() ? 3 : 2)) {
      return null;
    }
    Schema branch =
        written.getTypes().get(AvroDecoder.index(block.duplicate(), written.getTypes().size()));
    return branch.getType() == Schema.Type.RECORD ? branch.getName() : null;
  }

  @Override
  public void close() throws IOException {
    container.close();
  }
}
