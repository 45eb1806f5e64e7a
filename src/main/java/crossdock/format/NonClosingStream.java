package crossdock.format;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;

/** A stream whose closing only flushes the one beneath it. */
public sealed class NonClosingStream extends FilterOutputStream {
  public NonClosingStream(OutputStream out) {
    super(out);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    out.write(bytes, offset, length);
  }

  @Override
  public void close() throws IOException {
    flush();
  }

  /** The same for a stream that can be rewound. */
  static final class Aside extends NonClosingStream implements Rewindable {
    private final Rewindable aside;

    Aside(OutputStream out, Rewindable aside) {
      super(out);
      this.aside = aside;
    }

    @Override
    public void rewind() throws IOException {
      aside.rewind();
    }
  }
}
