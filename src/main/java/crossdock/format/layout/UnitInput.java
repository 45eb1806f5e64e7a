package crossdock.format.layout;

import crossdock.format.ByteSource;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;

/** An input's bytes, or the characters of its UTF-8, one at a time. */
final class UnitInput implements Closeable {
  private final InputStream in;
  private final boolean characters;
  private final byte[] buffer = new byte[16 * 1024];
  private int at;
  private int filled;

  /** Where the units are characters, the bytes must be well-formed UTF-8. */
  UnitInput(ByteSource bytes, Alphabet alphabet) throws IOException {
    this.in = bytes.open();
    this.characters = alphabet.unit() == Alphabet.Unit.CHARACTERS;
  }

  /** The next unit, or -1. */
  int read() throws IOException {
    int first = readByte();
    if (first < 0x80 || !characters) {
      return first;
    }
    int following = first >= 0xF0 ? 3 : first >= 0xE0 ? 2 : 1;
    int character = first & (0x3F >> following);
    for (int i = 0; i < following; i++) {
      character = (character << 6) | (readByte() & 0x3F);
    }
    return character;
  }

  private int readByte() throws IOException {
    if (at == filled) {
      at = 0;
      filled = in.readNBytes(buffer, 0, buffer.length);
    }
    return at == filled ? -1 : buffer[at++] & 0xFF;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
