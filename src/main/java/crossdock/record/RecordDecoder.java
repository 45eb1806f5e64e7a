package crossdock.record;

import java.io.EOFException;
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

/** Reads what a {@link RecordEncoder} wrote, in the same order, and closes the stream. */
public final class RecordDecoder implements RecordReader {
  private final InputStream in;
  private final List<Shape> shapes = new ArrayList<>();
  private final byte[] buffer = new byte[8192];
  private int next;
  private int filled;
  private boolean ended;

  public RecordDecoder(InputStream in) {
    this.in = in;
  }

  public Outline outline() throws IOException {
    boolean flat = number() == 1;
    boolean typesMatter = number() == 1;
    return new Outline(number() == 1 ? shape() : null, flat, typesMatter);
  }

  @Override
  public @Nullable DataRecord next() throws IOException {
    long marks = ended ? 0 : number();
    ended = marks == 0;
    return ended ? null : record(marks);
  }

  private DataRecord record(long marks) throws IOException {
    String type = (marks & RecordEncoder.TYPED) == 0 ? null : text();
    Position position = position();
    Shape shape = shape();
    DataRecord record = DataRecord.of(shape, values(shape.size()), position).withType(type);
    if ((marks & RecordEncoder.WITH_ORIGINS) == 0) {
      return record;
    }
    List<DataRecord> origins = new ArrayList<>();
    for (long left = number(); left > 0; left--) {
      origins.add(record(number()));
    }
    return record.withOrigins(origins);
  }

  private Position position() throws IOException {
    return switch ((int) number()) {
      case RecordEncoder.IN_TEXT -> new Position.InText(number(), number(), number(), number());
      case RecordEncoder.IN_BYTES -> new Position.InBytes(number(), number());
      case RecordEncoder.IN_SHEET -> new Position.InSheet(text(), number(), text());
      case RecordEncoder.IN_ROWS -> new Position.InRows(number());
      default -> Position.UNKNOWN;
    };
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
    if (shapes.size() < RecordEncoder.MOST_NUMBERED_SHAPES) {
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
    return switch (RecordEncoder.KINDS.get((int) number())) {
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
      case RECORD -> record(number());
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
      if (next == filled) {
        fill();
      }
      byte part = buffer[next++];
      number |= (long) (part & 0x7F) << shift;
      if (part >= 0) {
        return number;
      }
    }
  }

  private void fill() throws IOException {
    next = 0;
    filled = in.readNBytes(buffer, 0, buffer.length);
    if (filled == 0) {
      throw new EOFException("the stored records end too soon");
    }
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
