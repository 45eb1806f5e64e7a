package crossdock.format.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import crossdock.format.ByteSource;
import crossdock.record.DataException;
import crossdock.record.Position;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.util.HexFormat;

/** Decodes a whole input strictly, and knows the line of a byte that it cannot decode. */
final class Transcoding {
  private static final int BLOCK = 32 * 1024;

  private final Charset charset;
  private long line = 1;
  private char last;
  private boolean started;

  private Transcoding(Charset charset) {
    this.charset = charset;
  }

  /** Writes the text as UTF-8 without byte-order marks, or throws a {@link DataException}. */
  static void toUtf8(ByteSource source, Charset charset, OutputStream out) throws IOException {
    try (InputStream in = source.open()) {
      Writer writer = new OutputStreamWriter(out, UTF_8);
      new Transcoding(charset).copy(in, writer);
      writer.flush();
    }
  }

  private void copy(InputStream in, Writer out) throws IOException {
    CharsetDecoder decoder = charset.newDecoder();
    ByteBuffer bytes = ByteBuffer.allocate(BLOCK);
    CharBuffer characters = CharBuffer.allocate(BLOCK * (int) Math.ceil(decoder.maxCharsPerByte()));
    boolean ended = false;
    while (!ended) {
      int count = in.readNBytes(bytes.array(), bytes.position(), bytes.remaining());
      ended = count < bytes.remaining();
      bytes.position(bytes.position() + count).flip();
      CoderResult result = decoder.decode(bytes, characters.clear(), false);
      write(characters.array(), characters.position(), out);
      if (result.isError()) {
        String hex = HexFormat.of().withUpperCase().toHexDigits(bytes.get());
        throw new DataException("the byte 0x" + hex + " is not " + charset.name() + " text")
            .at(Position.line(line))
            .advise("mend it, or name the real encoding with --in charset=NAME");
      }
      bytes.compact();
    }
    if (bytes.position() > 0) {
      throw new DataException("the input ends inside a " + charset.name() + " character")
          .at(Position.line(line))
          .advise("send it again if it was cut off, or name its encoding with --in charset=NAME");
    }
  }

  private void write(char[] characters, int count, Writer out) throws IOException {
    int from = 0;
    while (!started && from < count && characters[from] == '\uFEFF') {
      from++;
    }
    started |= from < count;
    for (int i = from; i < count; i++) {
      char c = characters[i];
      if (c == '\r' || (c == '\n' && last != '\r')) {
        line++;
      }
      last = c;
    }
    out.write(characters, from, count - from);
  }
}
