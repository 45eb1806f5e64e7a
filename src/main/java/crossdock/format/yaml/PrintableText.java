package crossdock.format.yaml;

import crossdock.record.DataException;
import crossdock.record.Position;
import java.io.IOException;
import java.io.Reader;
import org.snakeyaml.engine.v2.scanner.StreamReader;

/** Text that refuses a character which YAML forbids. The engine does too, but names no line. */
final class PrintableText extends Reader {
  private final Reader text;
  private long line = 1;
  private long column;
  private char previous;

  PrintableText(Reader text) {
    this.text = text;
  }

  @Override
  public int read(char[] target, int offset, int length) throws IOException {
    int count = text.read(target, offset, length);
    for (int i = offset; i < offset + count; i++) {
      char c = target[i];
      column++;
      if (c == '\r' || c == '\n') {
        line += c == '\n' && previous == '\r' ? 0 : 1;
        column = 0;
      } else if (!StreamReader.isPrintable(c) && !Character.isSurrogate(c)) {
        throw new DataException("YAML does not allow the character U+%04X".formatted((int) c))
            .at(Position.point(line, column))
            .advise("write it as an escape in double quotes");
      }
      previous = c;
    }
    return count;
  }

  @Override
  public void close() throws IOException {
    text.close();
  }
}
