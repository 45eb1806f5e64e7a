package crossdock.camel.body;

import crossdock.format.ByteSource;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Set;
import org.apache.camel.Exchange;
import org.apache.camel.StreamCache;
import org.jspecify.annotations.Nullable;

/** A body of bytes that Camel can read any number of times, without ever holding it in memory. */
public final class Payload extends InputStream implements StreamCache {
  private final ByteSource bytes;
  private final Set<InputStream> opened;
  private @Nullable InputStream in;
  private long position;

  /** Its open stream stands in {@code opened}, for the owner to close if a reader stops halfway. */
  Payload(ByteSource bytes, Set<InputStream> opened) {
    this.bytes = bytes;
    this.opened = opened;
  }

  public ByteSource bytes() {
    return bytes;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public synchronized int read(byte[] buffer, int offset, int length) throws IOException {
    if (in == null) {
      in = bytes.open();
      opened.add(in);
      in.skipNBytes(position);
    }
    int count = in.read(buffer, offset, length);
    if (count < 0) {
      close();
    } else {
      position += count;
    }
    return count;
  }

  @Override
  public synchronized void close() throws IOException {
    if (in != null) {
      opened.remove(in);
      in.close();
      in = null;
    }
  }

  @Override
  public synchronized void reset() {
    try {
      close();
      position = 0;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void writeTo(OutputStream out) throws IOException {
    try (InputStream whole = bytes.open()) {
      whole.transferTo(out);
    }
  }

  @Override
  public StreamCache copy(Exchange exchange) {
    return new Payload(bytes, opened);
  }

  @Override
  public boolean inMemory() {
    return bytes.file().isEmpty();
  }

  @Override
  public long length() {
    try {
      return bytes.size();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public synchronized long position() {
    return position;
  }
}
