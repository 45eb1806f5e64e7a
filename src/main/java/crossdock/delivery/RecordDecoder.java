package crossdock.delivery;

import crossdock.record.BooleanValue;
import crossdock.record.BytesValue;
import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.DateValue;
import crossdock.record.DecimalValue;
import crossdock.record.FloatValue;
import crossdock.record.IntegerValue;
import crossdock.record.ListValue;
import crossdock.record.NullValue;
import crossdock.record.OffsetTimestampValue;
import crossdock.record.Outline;
import crossdock.record.Position;
import crossdock.record.RecordReader;
import crossdock.record.Shape;
import crossdock.record.TextValue;
import crossdock.record.TimeValue;
import crossdock.record.TimestampValue;
import crossdock.record.Value;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads {@link RecordEncoding}. */
final class RecordDecoder implements RecordReader {
  private final DataInputStream in;
  private final List<Shape> shapes = new ArrayList<>();
  private final Outline outline;
  private boolean ended;

  RecordDecoder(InputStream source) throws IOException {
    in = new DataInputStream(new BufferedInputStream(source));
    if (in.readInt() != RecordEncoding.VERSION_1) {
      in.close();
      throw new DataException("the stored records are from a later release of Crossdock");
    }
    outline = new Outline(in.readBoolean() ? shape() : null, in.readBoolean(), in.readBoolean());
  }

  Outline outline() {
    return outline;
  }

  @Override
  public @Nullable DataRecord next() throws IOException {
    ended = ended || !in.readBoolean();
    if (ended) {
      return null;
    }
    String type = text();
    return fields(position()).withType(type.isEmpty() ? null : type);
  }

  private Position position() throws IOException {
    return switch ((int) number()) {
      case 1 -> new Position.InText(number(), number(), number(), number());
      case 2 -> new Position.InBytes(number(), number());
      case 3 -> new Position.InSheet(text(), number(), text());
      default -> Position.UNKNOWN;
    };
  }

  private DataRecord fields(Position position) throws IOException {
    Shape shape = shape();
    return DataRecord.of(shape, values(shape.size()), position);
  }

  private Shape shape() throws IOException {
    int number = (int) number();
    if (number > 0) {
      return shapes.get(number - 1);
    }
    List<String> names = new ArrayList<>();
    for (long left = number(); left > 0; left--) {
      names.add(text());
    }
    Shape shape = Shape.of(names);
    if (shapes.size() < RecordEncoding.MOST_NUMBERED_SHAPES) {
      shapes.add(shape);
    }
    return shape;
  }

  private List<Value> values(long count) throws IOException {
    List<Value> values = new ArrayList<>();
    for (long i = 0; i < count; i++) {
      values.add(value());
    }
    return values;
  }

  private Value value() throws IOException {
    return switch (RecordEncoding.KINDS.get(in.readUnsignedByte())) {
      case NULL -> NullValue.NULL;
      case BOOLEAN -> BooleanValue.of(Boolean.parseBoolean(text()));
      case INTEGER -> new IntegerValue(text());
      case DECIMAL -> new DecimalValue(text());
      case FLOAT -> new FloatValue(Double.parseDouble(text()));
      case TEXT -> TextValue.of(text());
      case BYTES -> BytesValue.of(Base64.getDecoder().decode(text()));
      case DATE -> new DateValue(LocalDate.parse(text()));
      case TIME -> new TimeValue(LocalTime.parse(text()));
      case TIMESTAMP -> new TimestampValue(LocalDateTime.parse(text()));
      case OFFSET_TIMESTAMP -> new OffsetTimestampValue(OffsetDateTime.parse(text()));
      case LIST -> new ListValue(values(number()));
      case RECORD -> fields(Position.UNKNOWN);
    };
  }

  private String text() throws IOException {
    char[] text = new char[Math.toIntExact(number())];
    for (int i = 0; i < text.length; i++) {
      text[i] = (char) number();
    }
    return new String(text);
  }

  private long number() throws IOException {
    long number = 0;
    for (int shift = 0; ; shift += 7) {
      int next = in.readUnsignedByte();
      number |= (long) (next & 0x7F) << shift;
      if (next < 0x80) {
        return number;
      }
    }
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
