package crossdock.format.csv;

import crossdock.format.ByteSource;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** Bytes that are in memory, and then the text from an offset, which is opened only if reached. */
final class RestOfText extends InputStream {
  private final InputStream buffered;
  private final ByteSource text;
  private final long offset;
  private @Nullable InputStream beyond;

  RestOfText(InputStream buffered, ByteSource text, long offset) {
    this.buffered = buffered;
    this.text = text;
    this.offset = offset;
  }

  private InputStream current() throws IOException {
    if (buffered.available() > 0) {
      return buffered;
    }
    if (beyond == null) {
      beyond = text.open();
      beyond.skipNBytes(offset);
    }
    return beyond;
  }

  @Override
  public int read() throws IOException {
    return current().read();
  }

  @Override
  public int read(byte[] target, int from, int length) throws IOException {
    return current().read(target, from, length);
  }

  @Override
  public void close() throws IOException {
    if (beyond != null) {
      beyond.close();
    }
  }
}
