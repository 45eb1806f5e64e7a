package crossdock.spill;

import static java.util.Objects.requireNonNull;

import crossdock.record.BooleanValue;
import crossdock.record.BytesValue;
import crossdock.record.DataRecord;
import crossdock.record.DateValue;
import crossdock.record.DecimalValue;
import crossdock.record.FloatValue;
import crossdock.record.IntegerValue;
import crossdock.record.Kind;
import crossdock.record.ListValue;
import crossdock.record.Marks;
import crossdock.record.NullValue;
import crossdock.record.OffsetTimestampValue;
import crossdock.record.Position;
import crossdock.record.Scalar;
import crossdock.record.Shape;
import crossdock.record.TextValue;
import crossdock.record.TimeValue;
import crossdock.record.TimestampValue;
import crossdock.record.Utf8Buffer;
import crossdock.record.Value;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Turns records into bytes and back, with their types, positions and origins. Each record's bytes
 * can be decoded on their own, in any order, but only by the codec that made them, which holds the
 * shapes. One thread may encode; after that, any number may decode.
 */
final class SpillCodec {
  private static final int MOST_NUMBERED_NAMES = 8192;
  private static final List<Kind> KINDS = List.of(Kind.values());
  private static final Map<Kind, Integer> TAGS = new EnumMap<>(Kind.class);

  // A record begins with the sum of those of these that hold for it.
  private static final int TYPED = 1;
  private static final int WITH_ORIGINS = 2;
  private static final int ONLY_TEXT = 4;

  // The kinds of position; 0 is an unknown one.
  private static final int IN_TEXT = 1;
  private static final int IN_BYTES = 2;
  private static final int IN_SHEET = 3;
  private static final int IN_ROWS = 4;

  /** Follows the tag of text that UTF-8 cannot hold. */
  private static final int BROKEN = 1;

  static {
    KINDS.forEach(kind -> TAGS.put(kind, TAGS.size()));
  }

  private final Map<Shape, Integer> numbers = new HashMap<>();
  private final List<Shape> shapes = new ArrayList<>();
  private final Utf8Buffer out = new Utf8Buffer();
  private int numberedNames;

  byte[] encode(DataRecord record) {
    record(record);
    return out.drain();
  }

  /** The record keeps the array. */
  DataRecord decode(byte[] bytes) {
    return new Decoding(bytes).record();
  }

  private void record(DataRecord record) {
    String type = record.type();
    List<DataRecord> origins = record.origins();
    boolean onlyText = record.holdsOnlyText();
    out.add(
        (type == null ? 0 : TYPED)
            + (origins.isEmpty() ? 0 : WITH_ORIGINS)
            + (onlyText ? ONLY_TEXT : 0));
    position(record.position());
    shape(record.shape());
    for (int i = 0; i < record.size(); i++) {
      if (onlyText) {
        out.addCounted(record, i);
      } else {
        value(record.value(i));
      }
    }
    if (type != null) {
      string(type);
    }
    if (!origins.isEmpty()) {
      number(origins.size());
      origins.forEach(this::record);
    }
  }

  private void position(Position position) {
    if (position instanceof Position.InText text) {
      number(IN_TEXT).number(text.line()).number(text.column());
      number(text.endLine()).number(text.endColumn());
    } else if (position instanceof Position.InBytes span) {
      number(IN_BYTES).number(span.start()).number(span.end());
    } else if (position instanceof Position.InRows row) {
      number(IN_ROWS).number(row.row());
    } else if (position instanceof Position.InSheet cell) {
      number(IN_SHEET).string(cell.sheet()).number(cell.row()).string(cell.column());
    } else {
      number(0);
    }
  }

  /** The first shapes met are numbered from 1. Any more are spelled each time, after a 0. */
  private void shape(Shape shape) {
    int number = numbers.getOrDefault(shape, 0);
    if (number == 0 && numberedNames < MOST_NUMBERED_NAMES) {
      numberedNames += shape.size();
      shapes.add(shape);
      number = shapes.size();
      numbers.put(shape, number);
    }
    number(number);
    if (number == 0) {
      number(shape.size());
      shape.names().forEach(this::string);
    }
  }

  private void value(Value value) {
    out.add(requireNonNull(TAGS.get(value.kind())));
    if (value instanceof TextValue text) {
      if (text.isBroken()) {
        number(BROKEN).string(text.text());
      } else {
        number(0).out.addCounted(text);
      }
    } else if (value instanceof DateValue date) {
      number(date.value().toEpochDay());
    } else if (value instanceof TimestampValue time) {
      Instant instant = time.value().toInstant(ZoneOffset.UTC);
      number(instant.getEpochSecond()).number(instant.getNano());
    } else if (value instanceof Scalar scalar) {
      string(scalar.text());
    } else if (value instanceof DataRecord record) {
      record(record);
    } else if (value instanceof ListValue list) {
      number(list.items().size());
      list.items().forEach(this::value);
    }
  }

  private SpillCodec string(String text) {
    number(text.length());
    for (int i = 0; i < text.length(); i++) {
      number(text.charAt(i));
    }
    return this;
  }

  /** Seven bits a byte, the lowest first; the top bit says that more follow. */
  private SpillCodec number(long number) {
    long rest = number;
    while ((rest & ~0x7FL) != 0) {
      out.add((int) (rest | 0x80));
      rest >>>= 7;
    }
    out.add((int) rest);
    return this;
  }

  private final class Decoding {
    private final byte[] bytes;
    private int next;

    Decoding(byte[] bytes) {
      this.bytes = bytes;
    }

    DataRecord record() {
      int marks = count();
      Position position = position();
      Shape shape = shape();
      DataRecord record =
          (marks & ONLY_TEXT) == 0
              ? DataRecord.of(shape, values(shape.size()), position)
              : DataRecord.ofText(shape, bytes, bounds(shape.size()), position);
      record = (marks & TYPED) == 0 ? record : record.withType(string());
      if ((marks & WITH_ORIGINS) == 0) {
        return record;
      }
      DataRecord[] origins = new DataRecord[count()];
      Arrays.setAll(origins, index -> record());
      return record.withOrigins(Arrays.asList(origins));
    }

    private Position position() {
      return switch (count()) {
        case IN_TEXT -> new Position.InText(number(), number(), number(), number());
        case IN_BYTES -> new Position.InBytes(number(), number());
        case IN_SHEET -> new Position.InSheet(string(), number(), string());
        case IN_ROWS -> new Position.InRows(number());
        default -> Position.UNKNOWN;
      };
    }

    private Shape shape() {
      int number = count();
      if (number > 0) {
        return shapes.get(number - 1);
      }
      String[] names = new String[count()];
      Arrays.setAll(names, index -> string());
      return Shape.of(names);
    }

    private int[] bounds(int fields) {
      int[] bounds = new int[2 * fields];
      for (int i = 0; i < bounds.length; i += 2) {
        bounds[i] = passText();
        bounds[i + 1] = next;
      }
      return bounds;
    }

    /** Moves to the end of counted text, and returns its start. */
    private int passText() {
      int start = next + Integer.BYTES;
      next = start + (int) Marks.word(bytes, next, start);
      return start;
    }

    private List<Value> values(int count) {
      Value[] values = new Value[count];
      Arrays.setAll(values, index -> value());
      return Arrays.asList(values);
    }

    private Value value() {
      return switch (KINDS.get(count())) {
        case NULL -> NullValue.NULL;
        case BOOLEAN -> BooleanValue.of(Boolean.parseBoolean(string()));
        case INTEGER -> new IntegerValue(string());
        case DECIMAL -> new DecimalValue(string());
        case FLOAT -> new FloatValue(Double.parseDouble(string()));
        case TEXT ->
            count() == BROKEN ? TextValue.of(string()) : TextValue.ofUtf8(bytes, passText(), next);
        case BYTES -> BytesValue.of(Base64.getDecoder().decode(string()));
        case DATE -> new DateValue(LocalDate.ofEpochDay(number()));
        case TIME -> new TimeValue(LocalTime.parse(string()));
        case TIMESTAMP ->
            new TimestampValue(LocalDateTime.ofEpochSecond(number(), count(), ZoneOffset.UTC));
        case OFFSET_TIMESTAMP -> new OffsetTimestampValue(OffsetDateTime.parse(string()));
        case LIST -> new ListValue(values(count()));
        case RECORD -> record();
      };
    }

    private String string() {
      char[] text = new char[count()];
      for (int i = 0; i < text.length; i++) {
        text[i] = (char) number();
      }
      return new String(text);
    }

    private int count() {
      return (int) number();
    }

    private long number() {
      long number = 0;
      for (int shift = 0; ; shift += 7) {
        byte part = bytes[next++];
        number |= (long) (part & 0x7F) << shift;
        if (part >= 0) {
          return number;
        }
      }
    }
  }
}
