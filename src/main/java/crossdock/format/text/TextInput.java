package crossdock.format.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import crossdock.format.ByteSource;
import crossdock.format.Option;
import crossdock.format.Reading;
import crossdock.format.Spool;
import crossdock.record.DataException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStreamWriter;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/** An input's text. Bytes that cannot be decoded are an error with their line, never replaced. */
public final class TextInput {
  /** A read option of every text format. */
  public static final Option<Charset> CHARSET =
      Option.of(
          "charset",
          "a charset name",
          Charset::forName,
          "The input's encoding. Detected if not given.");

  private final ByteSource utf8;

  private TextInput(ByteSource utf8) {
    this.utf8 = utf8;
  }

  public static TextInput of(Reading reading) throws IOException {
    return of(reading, null);
  }

  /**
   * Settles the charset.
   *
   * @param declared the charset that the input itself names, as an XML declaration does
   */
  public static TextInput of(Reading reading, @Nullable Charset declared) throws IOException {
    Charset charset = reading.options().given(CHARSET).orElse(requireNonNullElse(declared, UTF_8));
    reading.findings().settle(CHARSET, charset.name());
    try (Reader in =
            new BufferedReader(
                new InputStreamReader(reading.input().bytes().open(), charset.newDecoder()));
        Spool spool = new Spool(reading.scratch())) {
      do {
        in.mark(1);
      } while (in.read() == '\uFEFF');
      in.reset();
      Writer out = new OutputStreamWriter(spool, UTF_8);
      in.transferTo(out);
      out.flush();
      return new TextInput(spool.finish());
    } catch (CharacterCodingException e) {
      throw new DataException("it is not " + charset + " text", e)
          .advise("name its encoding with --in charset=NAME");
    }
  }

  /** The text as well-formed UTF-8, without byte-order marks. */
  public ByteSource utf8() {
    return utf8;
  }

  /** A pass over the text as well-formed UTF-8, without byte-order marks. */
  public InputStream openUtf8() throws IOException {
    return utf8.open();
  }

  /** A pass over the text as characters. */
  public Reader openReader() throws IOException {
    return new InputStreamReader(openUtf8(), UTF_8);
  }
}
