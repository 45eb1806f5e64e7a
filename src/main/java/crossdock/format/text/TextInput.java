package crossdock.format.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import crossdock.format.ByteSource;
import crossdock.format.Option;
import crossdock.format.Reading;
import crossdock.format.Sample;
import crossdock.format.Spool;
import crossdock.record.DataException;
import crossdock.record.Internal;
import crossdock.record.Messages;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** An input's text. Bytes that cannot be decoded are an error with their line, never replaced. */
public final class TextInput {
  /** A read option of every text format. */
  public static final Option<Charset> CHARSET =
      Option.of(
          "charset",
          "a charset name",
          TextInput::named,
          "The input's encoding. Detected if not given.");

  private static final byte[] MARK = "\uFEFF".getBytes(UTF_8);
  private static final Pattern CHARSET_PARAMETER =
      Pattern.compile("(?i);\\s*charset\\s*=\\s*[\"']?([^\\s;\"']+)");

  private static final Pattern JAPANESE_SHIFT = Pattern.compile("\\e\\$B[!-~]{2,}+\\e\\([BJ]");

  private final ByteSource utf8;
  private final Charset charset;
  private final boolean mayHoldBackslash;

  private TextInput(ByteSource utf8, Charset charset, boolean mayHoldBackslash) {
    this.mayHoldBackslash = mayHoldBackslash;
    this.utf8 = utf8;
    this.charset = charset;
  }

  public static TextInput of(Reading reading) throws IOException {
    return of(reading, null);
  }

  /**
   * Settles the charset by the first of: the option, a byte-order mark or the zero bytes of UTF-16
   * and UTF-32, the media type, the declaration, and the bytes of the whole input.
   *
   * @param declared the charset that the input itself names, as an XML declaration does
   */
  public static TextInput of(Reading reading, @Nullable Charset declared) throws IOException {
    Sample sample = Sample.of(reading.input());
    Optional<Charset> evident = sample.evidentCharset();
    Charset given = reading.options().given(CHARSET).orElse(null);
    if (given != null) {
      // UTF-16 and UTF-32 leave the byte order open.
      return decoded(
          reading, evident.filter(form -> form.name().startsWith(given.name())).orElse(given));
    }
    Optional<String> binary = sample.binaryKind();
    if (binary.isPresent()) {
      throw new DataException("this is " + binary.get() + ", not text")
          .advise("if it is text after all, name its encoding with --in charset=NAME");
    }
    if (evident.isPresent()) {
      if (!sample.startsWith("\uFEFF".getBytes(evident.get()))) {
        reading.findings().guess(CHARSET, evident.get().name());
      }
      return decoded(reading, evident.get());
    }
    // Editors save a file as UTF-8 and leave its claim to be UTF-16, which the bytes belie.
    Optional<Charset> stated =
        ofMediaType(reading.input().contentType())
            .or(() -> Optional.ofNullable(declared))
            .filter(charset -> !charset.name().matches("UTF-(16|32).*"));
    return stated.isPresent() ? decoded(reading, stated.get()) : detected(reading, sample);
  }

  private static TextInput detected(Reading reading, Sample sample) throws IOException {
    ByteSource bytes = reading.input().bytes();
    Charset charset;
    if (sample.text().indexOf(0x1B) >= 0
        && JAPANESE_SHIFT.matcher(sample.text()).find()
        && sample.text().chars().allMatch(c -> c < 0x80)) {
      charset = Charset.forName("ISO-2022-JP");
    } else {
      Utf8Check check = Utf8Check.of(bytes);
      if (check.passes()) {
        reading.findings().settle(CHARSET, UTF_8.name());
        return new TextInput(bytes, UTF_8, check.mayHoldBackslash());
      }
      ForeignWords words = ForeignWords.of(bytes);
      charset = words.isMostlyUtf8() ? UTF_8 : LegacyCharsets.choose(words).orElse(UTF_8);
    }
    reading.findings().guess(CHARSET, charset.name());
    return decoded(reading, charset);
  }

  private static TextInput decoded(Reading reading, Charset charset) throws IOException {
    ByteSource bytes = reading.input().bytes();
    reading.findings().settle(CHARSET, charset.name());
    Utf8Check check = charset.equals(UTF_8) ? Utf8Check.of(bytes) : null;
    if (check != null && check.passes()) {
      return new TextInput(withoutMarks(bytes), charset, check.mayHoldBackslash());
    }
    try (Spool spool = new Spool(reading.scratch())) {
      Transcoding.toUtf8(bytes, charset, spool);
      return new TextInput(spool.finish(), charset, true);
    }
  }

  private static ByteSource withoutMarks(ByteSource bytes) throws IOException {
    long marks = 0;
    try (InputStream in = bytes.open()) {
      while (Arrays.equals(in.readNBytes(MARK.length), MARK)) {
        marks++;
      }
    }
    long skipped = marks * MARK.length;
    return new ByteSource() {
      @Override
      public InputStream open() throws IOException {
        InputStream in = bytes.open();
        in.skipNBytes(skipped);
        return in;
      }

      @Override
      public long size() throws IOException {
        return bytes.size() - skipped;
      }
    };
  }

  private static Optional<Charset> ofMediaType(String contentType) {
    Matcher parameter = CHARSET_PARAMETER.matcher(contentType);
    try {
      // The program file calls whatever it cannot name "binary", and senders pass that on.
      return parameter.find() && !parameter.group(1).matches("(?i)binary|unknown-8bit")
          ? Optional.of(named(parameter.group(1)))
          : Optional.empty();
    } catch (IllegalArgumentException e) {
      throw new DataException(
              "its media type names the unknown charset " + Messages.quote(parameter.group(1)), e)
          .advise("name a known one with --in charset=NAME");
    }
  }

  /** Takes Java's names, and the common spellings that Java lacks. */
  static Charset named(String name) {
    return Charset.forName(
        switch (name.toLowerCase(Locale.ROOT)) {
          case "latin-1" -> "ISO-8859-1";
          case "utf-8-sig" -> "UTF-8";
          case "utf-16-le", "utf16le" -> "UTF-16LE";
          case "utf-16-be", "utf16be" -> "UTF-16BE";
          case "cp932" -> "windows-31j";
          case "macintosh", "mac-roman" -> "x-MacRoman";
          default -> name;
        });
  }

  /** The charset of the input's own bytes. */
  public Charset charset() {
    return charset;
  }

  /** False only if the text has no backslash, which spares a reader the search for escapes. */
  @Internal
  public boolean mayHoldBackslash() {
    return mayHoldBackslash;
  }

  /** The text as well-formed UTF-8, without byte-order marks. */
  @Internal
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
