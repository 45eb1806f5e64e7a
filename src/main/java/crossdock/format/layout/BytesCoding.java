package crossdock.format.layout;

import crossdock.record.BytesValue;
import crossdock.record.DataException;
import crossdock.record.Messages;
import crossdock.record.Value;
import crossdock.schema.Field;
import crossdock.schema.FieldType;

/** Bytes as they are. They are never padded, since no padding could be told from them. */
final class BytesCoding implements Coding {
  private final Field field;
  private final int width;

  BytesCoding(FieldKeys keys) {
    field = keys.field();
    width = keys.size("width");
    if (field.type() != FieldType.STRING || !field.format().equals("binary")) {
      throw keys.mistake("holds bytes, so it needs type: string and format: binary");
    }
  }

  @Override
  public int size() {
    return width;
  }

  @Override
  public Value read(int[] row, int start) {
    return BytesValue.of(Alphabet.bytesOf(row, start, start + width));
  }

  @Override
  public void write(Value value, int[] row, int start) {
    byte[] bytes = field.read(value) instanceof BytesValue given ? given.bytes() : new byte[0];
    if (bytes.length != width) {
      throw new DataException(
          "the value has " + Messages.count(bytes.length, "byte") + ", but the width is " + width);
    }
    System.arraycopy(Alphabet.unitsOf(bytes), 0, row, start, width);
  }
}
