package crossdock.record;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Records as bytes and back, without loss, for scratch files. The bytes are not meant to outlive
 * the process. An instance writes one stream, or reads one.
 */
final class RecordCodec {
  private static final int MOST_SHAPES_KEPT = 200;
  private static final int NEW_SHAPE = 255;
  private static final int LONGEST_PIECE = 20_000;
  private static final List<Kind> KINDS = List.of(Kind.values());

  private final Map<Shape, Integer> written = new HashMap<>();
  private final List<Shape> read = new ArrayList<>();

  void write(DataRecord record, DataOutput out) throws IOException {
    writeShape(record.shape(), out);
    String type = record.type();
    out.writeBoolean(type != null);
    if (type != null) {
      writeText(type, out);
    }
    writePosition(record.position(), out);
    for (int i = 0; i < record.size(); i++) {
      writeValue(record.value(i), out);
    }
    out.writeInt(record.origins().size());
    for (DataRecord origin : record.origins()) {
      write(origin, out);
    }
  }

  DataRecord read(DataInput in) throws IOException {
    Shape shape = readShape(in);
    String type = in.readBoolean() ? readText(in) : null;
    Position position = readPosition(in);
    DataRecord record = DataRecord.of(shape, readValues(shape.size(), in), position).withType(type);
    List<DataRecord> origins = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      origins.add(read(in));
    }
    return origins.isEmpty() ? record : record.withOrigins(origins);
  }

  private void writeShape(Shape shape, DataOutput out) throws IOException {
    int number = written.getOrDefault(shape, NEW_SHAPE);
    out.writeByte(number);
    if (number == NEW_SHAPE) {
      out.writeInt(shape.size());
      for (String name : shape.names()) {
        writeText(name, out);
      }
      if (written.size() < MOST_SHAPES_KEPT) {
        written.put(shape, written.size());
      }
    }
  }

  private Shape readShape(DataInput in) throws IOException {
    int number = in.readUnsignedByte();
    if (number != NEW_SHAPE) {
      return read.get(number);
    }
    List<String> names = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      names.add(readText(in));
    }
    Shape shape = Shape.of(names);
    if (read.size() < MOST_SHAPES_KEPT) {
      read.add(shape);
    }
    return shape;
  }

  private void writeValue(Value value, DataOutput out) throws IOException {
    out.writeByte(KINDS.indexOf(value.kind()));
    if (value instanceof Scalar scalar) {
      writeText(scalar.text(), out);
    } else if (value instanceof DataRecord record) {
      write(record, out);
    } else if (value instanceof ListValue list) {
      out.writeInt(list.items().size());
      for (Value item : list.items()) {
        writeValue(item, out);
      }
    }
  }

  private List<Value> readValues(int count, DataInput in) throws IOException {
    List<Value> values = new ArrayList<>(count);
    for (int i = 0; i < count; i++) {
      values.add(
          switch (KINDS.get(in.readByte())) {
            case NULL -> NullValue.NULL;
            case BOOLEAN -> BooleanValue.of(Boolean.parseBoolean(readText(in)));
            case INTEGER -> new IntegerValue(readText(in));
            case DECIMAL -> new DecimalValue(readText(in));
            case FLOAT -> new FloatValue(Double.parseDouble(readText(in)));
            case TEXT -> TextValue.of(readText(in));
            case BYTES -> BytesValue.of(Base64.getDecoder().decode(readText(in)));
            case DATE -> new DateValue(LocalDate.parse(readText(in)));
            case TIME -> new TimeValue(LocalTime.parse(readText(in)));
            case TIMESTAMP -> new TimestampValue(LocalDateTime.parse(readText(in)));
            case OFFSET_TIMESTAMP -> new OffsetTimestampValue(OffsetDateTime.parse(readText(in)));
            case LIST -> new ListValue(readValues(in.readInt(), in));
            case RECORD -> read(in);
          });
    }
    return values;
  }

  private static void writePosition(Position position, DataOutput out) throws IOException {
    if (position instanceof Position.InText text) {
      out.writeByte('t');
      out.writeLong(text.line());
      out.writeLong(text.column());
      out.writeLong(text.endLine());
      out.writeLong(text.endColumn());
    } else if (position instanceof Position.InSheet cell) {
      out.writeByte('s');
      writeText(cell.sheet(), out);
      out.writeLong(cell.row());
      writeText(cell.column(), out);
    } else if (position instanceof Position.InBytes span) {
      out.writeByte('b');
      out.writeLong(span.start());
      out.writeLong(span.end());
    } else {
      out.writeByte('?');
    }
  }

  private static Position readPosition(DataInput in) throws IOException {
    return switch (in.readByte()) {
      case 't' -> new Position.InText(in.readLong(), in.readLong(), in.readLong(), in.readLong());
      case 's' -> new Position.InSheet(readText(in), in.readLong(), readText(in));
      case 'b' -> new Position.InBytes(in.readLong(), in.readLong());
      default -> Position.UNKNOWN;
    };
  }

  /** In pieces that {@code writeUTF} can take, the last of them short. */
  private static void writeText(String text, DataOutput out) throws IOException {
    for (int start = 0; start <= text.length(); start += LONGEST_PIECE) {
      out.writeUTF(text.substring(start, Math.min(text.length(), start + LONGEST_PIECE)));
    }
  }

  private static String readText(DataInput in) throws IOException {
    String piece = in.readUTF();
    if (piece.length() < LONGEST_PIECE) {
      return piece;
    }
    StringBuilder text = new StringBuilder(piece);
    do {
      piece = in.readUTF();
      text.append(piece);
    } while (piece.length() == LONGEST_PIECE);
    return text.toString();
  }
}
