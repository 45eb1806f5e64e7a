package crossdock.format.typed;

import crossdock.format.ByteSource;
import crossdock.format.Reading;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.jspecify.annotations.Nullable;

/** An input for a format that reads here and there in it, rather than from the start. */
public final class Channel {
  private static final int MOST_IN_MEMORY = 256 * 1024;

  private final @Nullable Path file;
  private final byte[] bytes;

  private Channel(@Nullable Path file, byte[] bytes) {
    this.file = file;
    this.bytes = bytes;
  }

  /** Copies the input if it is not a file already. */
  public static Channel of(Reading reading) throws IOException {
    ByteSource source = reading.input().bytes();
    if (source.file().isPresent()) {
      return new Channel(source.file().get(), new byte[0]);
    }
    try (InputStream in = source.open()) {
      if (source.size() <= MOST_IN_MEMORY) {
        return new Channel(null, in.readAllBytes());
      }
      Path copy = reading.scratch().newFile();
      try (OutputStream out = Files.newOutputStream(copy)) {
        in.transferTo(out);
      }
      return new Channel(copy, new byte[0]);
    }
  }

  public SeekableByteChannel open() throws IOException {
    return file == null ? new SeekableInMemoryByteChannel(bytes) : Files.newByteChannel(file);
  }

  /** Exactly these bytes, which must lie within the input. */
  public static byte[] read(SeekableByteChannel channel, long start, int length)
      throws IOException {
    ByteBuffer buffer = ByteBuffer.allocate(length);
    channel.position(start);
    while (buffer.hasRemaining()) {
      if (channel.read(buffer) < 0) {
        throw new EOFException("the input became shorter while it was read");
      }
    }
    return buffer.array();
  }
}
