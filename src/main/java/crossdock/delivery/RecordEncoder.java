package crossdock.delivery;

import static java.util.Objects.requireNonNullElse;

import crossdock.record.DataRecord;
import crossdock.record.ListValue;
import crossdock.record.Outline;
import crossdock.record.Position;
import crossdock.record.RecordWriter;
import crossdock.record.Scalar;
import crossdock.record.Shape;
import crossdock.record.Value;
import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.Map;

/** Writes {@link RecordEncoding}. */
final class RecordEncoder implements RecordWriter {
  private final DataOutputStream out;
  private final Map<Shape, Integer> shapes = new HashMap<>();

  RecordEncoder(OutputStream target, Outline outline) throws IOException {
    out = new DataOutputStream(new BufferedOutputStream(target));
    out.writeInt(RecordEncoding.VERSION_1);
    Shape fields = outline.fields();
    out.writeBoolean(fields != null);
    if (fields != null) {
      shape(fields);
    }
    out.writeBoolean(outline.flat());
    out.writeBoolean(outline.typesMatter());
  }

  @Override
  public void write(DataRecord record) throws IOException {
    out.writeBoolean(true);
    text(requireNonNullElse(record.type(), ""));
    position(record.position());
    fields(record);
  }

  @Override
  public void finish() throws IOException {
    out.writeBoolean(false);
    out.flush();
  }

  private void position(Position position) throws IOException {
    if (position instanceof Position.InText text) {
      numbers(1, text.line(), text.column(), text.endLine(), text.endColumn());
    } else if (position instanceof Position.InBytes bytes) {
      numbers(2, bytes.start(), bytes.end());
    } else if (position instanceof Position.InSheet cell) {
      numbers(3);
      text(cell.sheet());
      numbers(cell.row());
      text(cell.column());
    } else {
      numbers(0);
    }
  }

  private void fields(DataRecord record) throws IOException {
    shape(record.shape());
    for (Value value : record.values()) {
      value(value);
    }
  }

  private void shape(Shape shape) throws IOException {
    int number = shapes.getOrDefault(shape, 0);
    numbers(number);
    if (number == 0) {
      numbers(shape.size());
      for (String name : shape.names()) {
        text(name);
      }
      if (shapes.size() < RecordEncoding.MOST_NUMBERED_SHAPES) {
        shapes.put(shape, shapes.size() + 1);
      }
    }
  }

  private void value(Value value) throws IOException {
    out.writeByte(RecordEncoding.KINDS.indexOf(value.kind()));
    if (value instanceof Scalar scalar) {
      text(scalar.text());
    } else if (value instanceof DataRecord record) {
      fields(record);
    } else if (value instanceof ListValue list) {
      numbers(list.items().size());
      for (Value item : list.items()) {
        value(item);
      }
    }
  }

  /** Each UTF-16 unit as a number, so that even half a surrogate pair comes back. */
  private void text(String text) throws IOException {
    number(text.length());
    for (int i = 0; i < text.length(); i++) {
      number(text.charAt(i));
    }
  }

  private void numbers(long... numbers) throws IOException {
    for (long number : numbers) {
      number(number);
    }
  }

  /** Seven bits a byte, the lowest first; the top bit says that more follow. */
  private void number(long number) throws IOException {
    long rest = number;
    while ((rest & ~0x7FL) != 0) {
      out.write((int) (rest & 0x7F) | 0x80);
      rest >>>= 7;
    }
    out.write((int) rest);
  }
}
