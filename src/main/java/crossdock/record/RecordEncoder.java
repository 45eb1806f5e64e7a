package crossdock.record;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Turns a stream of records into bytes that {@link RecordDecoder} reads back without loss. These
 * bytes wait on queues and in dead letters, so their meaning must never change. They gather in
 * memory until they are taken. One thread may use it.
 */
public final class RecordEncoder {
  /** A value's first byte is its kind's index here, so the list may only ever grow at its end. */
  static final List<Kind> KINDS =
      List.of(
          Kind.NULL,
          Kind.BOOLEAN,
          Kind.INTEGER,
          Kind.DECIMAL,
          Kind.FLOAT,
          Kind.TEXT,
          Kind.BYTES,
          Kind.DATE,
          Kind.TIME,
          Kind.TIMESTAMP,
          Kind.OFFSET_TIMESTAMP,
          Kind.LIST,
          Kind.RECORD);

  /** The first shapes met are numbered and spelled once. Any more are spelled each time. */
  static final int MOST_NUMBERED_SHAPES = 256;

  // A record begins with the sum of those of these that hold for it. The stream ends with a 0.
  static final int RECORD = 1;
  static final int TYPED = 2;
  static final int WITH_ORIGINS = 4;

  // The kinds of position; 0 is an unknown one.
  static final int IN_TEXT = 1;
  static final int IN_BYTES = 2;
  static final int IN_SHEET = 3;
  static final int IN_ROWS = 4;

  private final Map<Shape, Integer> shapes = new HashMap<>();
  private byte[] bytes = new byte[256];
  private int size;

  /** The number of bytes that wait to be taken. */
  public int size() {
    return size;
  }

  /** Writes the waiting bytes, and forgets them. */
  public void drainTo(OutputStream out) throws IOException {
    out.write(bytes, 0, size);
    size = 0;
  }

  /** A copy of the waiting bytes. */
  byte[] waiting() {
    return Arrays.copyOf(bytes, size);
  }

  public void add(Outline outline) {
    Shape fields = outline.fields();
    numbers(outline.flat() ? 1 : 0, outline.typesMatter() ? 1 : 0, fields != null ? 1 : 0);
    if (fields != null) {
      shape(fields);
    }
  }

  public void add(DataRecord record) {
    String type = record.type();
    List<DataRecord> origins = record.origins();
    number(RECORD + (type == null ? 0 : TYPED) + (origins.isEmpty() ? 0 : WITH_ORIGINS));
    if (type != null) {
      text(type);
    }
    position(record.position());
    shape(record.shape());
    for (int i = 0; i < record.size(); i++) {
      value(record.value(i));
    }
    if (!origins.isEmpty()) {
      number(origins.size());
      origins.forEach(this::add);
    }
  }

  /** Marks the end, by which a whole stream is told from one that was cut short. */
  public void end() {
    number(0);
  }

  private void position(Position position) {
    if (position instanceof Position.InText text) {
      numbers(IN_TEXT, text.line(), text.column(), text.endLine(), text.endColumn());
    } else if (position instanceof Position.InBytes span) {
      numbers(IN_BYTES, span.start(), span.end());
    } else if (position instanceof Position.InRows row) {
      numbers(IN_ROWS, row.row());
    } else if (position instanceof Position.InSheet cell) {
      number(IN_SHEET);
      text(cell.sheet());
      number(cell.row());
      text(cell.column());
    } else {
      number(0);
    }
  }

  private void shape(Shape shape) {
    int number = shapes.getOrDefault(shape, 0);
    number(number);
    if (number == 0) {
      number(shape.size());
      shape.names().forEach(this::text);
      if (shapes.size() < MOST_NUMBERED_SHAPES) {
        shapes.put(shape, shapes.size() + 1);
      }
    }
  }

  private void value(Value value) {
    number(KINDS.indexOf(value.kind()));
    if (value instanceof Scalar scalar) {
      text(scalar.text());
    } else if (value instanceof DataRecord record) {
      add(record);
    } else if (value instanceof ListValue list) {
      number(list.items().size());
      list.items().forEach(this::value);
    }
  }

  /** Each UTF-16 unit as a number, so that even half a surrogate pair comes back. */
  private void text(String text) {
    number(text.length());
    for (int i = 0; i < text.length(); i++) {
      number(text.charAt(i));
    }
  }

  private void numbers(long... numbers) {
    for (long number : numbers) {
      number(number);
    }
  }

  /** Seven bits a byte, the lowest first; the top bit says that more follow. */
  private void number(long number) {
    if (size + 10 > bytes.length) {
      bytes = Arrays.copyOf(bytes, Math.addExact(size, size / 2 + 10));
    }
    long rest = number;
    while ((rest & ~0x7FL) != 0) {
      bytes[size++] = (byte) (rest | 0x80);
      rest >>>= 7;
    }
    bytes[size++] = (byte) rest;
  }
}
