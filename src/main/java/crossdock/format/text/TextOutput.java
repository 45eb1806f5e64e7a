package crossdock.format.text;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_8;

import crossdock.format.NonClosingStream;
import crossdock.format.Option;
import crossdock.format.Writing;
import crossdock.record.DataException;
import crossdock.record.Messages;
import crossdock.record.UsageException;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * An output's text. A writer gives it UTF-8, and it passes that on in the charset that the user
 * chose. Closing it completes the text, and leaves the output open.
 */
public final class TextOutput extends OutputStream {
  /** A write option of text formats. */
  public static final Option<Charset> CHARSET = charset("The output's encoding.");

  /** A write option of text formats. */
  public static final Option<Boolean> BOM =
      Option.flag("bom", "Starts the output with a byte-order mark.").orElse("false");

  private static final String MARK = "\uFEFF";

  private final OutputStream out;
  private final Charset charset;
  private final @Nullable Writer encoder;
  private final CharsetDecoder decoder = UTF_8.newDecoder();
  private final ByteBuffer undecoded;
  private final CharBuffer decoded;

  private TextOutput(OutputStream out, Charset charset) {
    this.out = out;
    this.charset = charset;
    this.encoder =
        charset.equals(UTF_8)
            ? null
            : new OutputStreamWriter(new NonClosingStream(out), charset.newEncoder());
    this.undecoded = ByteBuffer.allocate(encoder == null ? 0 : 8192);
    this.decoded = CharBuffer.allocate(undecoded.capacity());
  }

  /** Starts the text as the options {@link #CHARSET} and {@link #BOM} say. */
  public static TextOutput of(Writing writing) throws IOException {
    return of(writing, writing.options().get(BOM));
  }

  /** Starts the text in the charset that the options say, with or without a byte-order mark. */
  public static TextOutput of(Writing writing, boolean marked) throws IOException {
    Charset charset = writing.options().get(CHARSET);
    // Plain UTF-16 does not say its byte order, so it always gets a mark.
    TextOutput text = new TextOutput(writing.out(), charset.equals(UTF_16) ? UTF_16BE : charset);
    if (marked || charset.equals(UTF_16)) {
      if (!text.canHold(MARK)) {
        throw new UsageException(charset.name() + " has no byte-order mark (use --out bom=false)");
      }
      text.write(MARK.getBytes(UTF_8));
    }
    return text;
  }

  /** The option {@link #CHARSET} with other help. */
  public static Option<Charset> charset(String help) {
    return Option.of("charset", "a charset name", TextOutput::writable, help).orElse("UTF-8");
  }

  private static Charset writable(String name) {
    Charset charset = TextInput.named(name);
    if (!charset.canEncode()) {
      throw new IllegalArgumentException(name);
    }
    return charset;
  }

  public Charset charset() {
    return charset;
  }

  /**
   * Refuses text that would not come back from the charset as it is. Writers call this for each
   * name and value, and add the field to the error.
   */
  public void check(String text) {
    if (!canHold(text)) {
      int character =
          text.codePoints().filter(c -> !canHold(Character.toString(c))).findFirst().orElse('?');
      String code = String.format(Locale.ROOT, "U+%04X", character);
      if (Character.getType(character) == Character.SURROGATE) {
        throw new DataException("the text holds " + code + ", which is only half of a character");
      }
      throw new DataException(
              "%s cannot hold the character %s (%s)"
                  .formatted(charset.name(), Messages.quote(Character.toString(character)), code))
          .advise("use --out charset=UTF-8");
    }
  }

  // An encoder's own answer will not do: Shift_JIS accepts a yen sign, and writes a backslash.
  private boolean canHold(String text) {
    if (encoder == null && !holdsSurrogate(text)) {
      return true;
    }
    String guarded = " " + text;
    return new String(guarded.getBytes(charset), charset).equals(guarded);
  }

  private static boolean holdsSurrogate(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (Character.isSurrogate(text.charAt(i))) {
        return true;
      }
    }
    return false;
  }

  @Override
  public void write(int b) throws IOException {
    write(new byte[] {(byte) b}, 0, 1);
  }

  @Override
  public void write(byte[] utf8, int offset, int length) throws IOException {
    if (encoder == null) {
      out.write(utf8, offset, length);
      return;
    }
    for (int done = 0; done < length; ) {
      int part = Math.min(length - done, undecoded.remaining());
      undecoded.put(utf8, offset + done, part).flip();
      CoderResult result = decoder.decode(undecoded, decoded.clear(), false);
      if (result.isError()) {
        result.throwException();
      }
      encoder.write(decoded.array(), 0, decoded.position());
      undecoded.compact();
      done += part;
    }
  }

  @Override
  public void close() throws IOException {
    if (encoder != null) {
      encoder.close();
    }
    out.flush();
  }
}
