package crossdock.camel.body;

import static java.nio.charset.StandardCharsets.UTF_8;

import crossdock.convert.Explanation;
import crossdock.record.DataException;
import crossdock.record.Messages;
import crossdock.record.Position;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;
import java.nio.charset.CodingErrorAction;
import org.apache.camel.Exchange;
import org.apache.camel.support.ExchangeHelper;
import org.jspecify.annotations.Nullable;

/**
 * Finds the line at which one of Camel's conversions of text has failed. Java says only "Input
 * length = 1".
 */
public final class CodingFaults {
  /** Stands for bytes that cannot be decoded. Unicode keeps it from ever being text. */
  private static final char UNDECODABLE = '\uFFFF';

  private CodingFaults() {}

  /**
   * The fault with its line, if it is one of coding and the body shows it; else the fault itself.
   *
   * @param target the charset that the body was being written in, if any
   */
  public static Exception locate(Exception fault, Exchange exchange, @Nullable String target) {
    Object body = exchange.getMessage().getBody();
    if (Explanation.find(fault, CharacterCodingException.class).isEmpty()
        || Explanation.find(fault, DataException.class).isPresent()
        || Bodies.holdsRecords(body)) {
      return fault;
    }
    Charset source = body instanceof CharSequence ? UTF_8 : ExchangeHelper.getCharset(exchange);
    CharsetEncoder encoder = (target == null ? UTF_8 : Charset.forName(target)).newEncoder();
    try (Reader text =
        new BufferedReader(
            new InputStreamReader(
                Bodies.bytes(exchange).open(),
                source
                    .newDecoder()
                    .onMalformedInput(CodingErrorAction.REPLACE)
                    .onUnmappableCharacter(CodingErrorAction.REPLACE)
                    .replaceWith(String.valueOf(UNDECODABLE))))) {
      long line = 1;
      for (int c = text.read(); c >= 0; c = text.read()) {
        String character =
            Character.isHighSurrogate((char) c)
                ? (char) c + "" + (char) text.read()
                : String.valueOf((char) c);
        if (c == UNDECODABLE) {
          return at(line, "a byte is not " + source.name() + " text", exchange);
        } else if (!encoder.canEncode(character)) {
          return at(
              line,
              Messages.quote(character) + " cannot be written in " + encoder.charset().name(),
              exchange);
        }
        line += c == '\n' ? 1 : 0;
      }
    } catch (IOException e) {
      fault.addSuppressed(e);
    }
    return fault;
  }

  private static DataException at(long line, String reason, Exchange exchange) {
    return new DataException(reason)
        .inInput(Headers.text(exchange.getMessage(), Exchange.FILE_NAME).orElse("body"))
        .at(Position.line(line))
        .advise("check the endpoint's charset");
  }
}
