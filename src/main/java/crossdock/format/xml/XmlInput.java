package crossdock.format.xml;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import crossdock.format.ByteSource;
import crossdock.format.Limits;
import crossdock.format.Reading;
import crossdock.format.text.TextInput;
import crossdock.record.DataException;
import crossdock.record.Messages;
import crossdock.record.Position;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * An input's text, in the charset that its XML declaration names.
 *
 * @param declarations those of its DOCTYPE that are applied, or empty
 * @param windows gives each pass the part of the input that counts as the document
 */
record XmlInput(
    TextInput text, String declarations, Limits limits, Supplier<XmlEvents.Window> windows) {
  private static final int PROLOG_EXAMINED = 16 * 1024;
  private static final Pattern ENCODING =
      Pattern.compile("[^<]*+<\\?xml\\s[^>]*?encoding\\s*=\\s*[\"']([^\"'>]*)[\"']");

  static XmlInput of(Reading reading) throws IOException {
    boolean given = reading.options().given(TextInput.CHARSET).isPresent();
    Charset declared = given ? null : declaredCharset(reading.input().bytes());
    TextInput text = TextInput.of(reading, declared);
    return new XmlInput(
        text, declarationsOf(text, reading), reading.limits(), () -> (event, events) -> true);
  }

  private static String declarationsOf(TextInput text, Reading reading) throws IOException {
    try (InputStream in = text.openUtf8()) {
      if (!new String(in.readNBytes(PROLOG_EXAMINED), ISO_8859_1).contains("<!DOCTYPE")) {
        return "";
      }
    }
    try (XmlEvents prolog =
        XmlEvents.open(text.openReader(), "", reading.limits(), (event, events) -> true)) {
      String declarations = prolog.internalSubset();
      return EntityBudget.canApply(declarations) ? declarations : "";
    }
  }

  /** This input without a schema that stands before its data. */
  XmlInput withoutInlineSchemas(Reading reading) {
    return through(InlineSchemas.hidden(windows, reading));
  }

  XmlInput through(Supplier<XmlEvents.Window> newWindows) {
    return new XmlInput(text, declarations, limits, newWindows);
  }

  XmlEvents open() throws IOException {
    return XmlEvents.open(text.openReader(), declarations, limits, windows.get());
  }

  private static @Nullable Charset declaredCharset(ByteSource bytes) throws IOException {
    String start;
    try (InputStream in = bytes.open()) {
      start = new String(in.readNBytes(1024), ISO_8859_1);
    }
    Matcher encoding = ENCODING.matcher(start);
    if (!encoding.lookingAt()) {
      return null;
    }
    try {
      Charset charset = Charset.forName(encoding.group(1));
      // Text saved from a string often still says UTF-16. Then this could not have been read.
      return new String("<?xml ".getBytes(ISO_8859_1), charset).equals("<?xml ") ? charset : null;
    } catch (IllegalArgumentException e) {
      throw new DataException(
              "its declaration names the unknown encoding " + Messages.quote(encoding.group(1)), e)
          .at(Position.line(1))
          .advise("name the encoding with --in charset=NAME");
    }
  }
}
