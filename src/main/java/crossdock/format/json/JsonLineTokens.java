package crossdock.format.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import crossdock.format.ByteSource;
import crossdock.format.Input;
import crossdock.format.Sample;
import crossdock.format.document.JsonUnderText;
import crossdock.format.document.Tokens;
import crossdock.format.document.Tokens.Token;
import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.NullValue;
import crossdock.record.Position;
import crossdock.record.Value;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.StringReader;
import org.jspecify.annotations.Nullable;

/**
 * The tokens of JSON Lines, as one list whose items are the lines. A line that is a list of objects
 * is a batch, and gives its items. Each line has its own parser, so a broken one spoils no other. A
 * line that {@link LineParser} can read is a single value token.
 */
final class JsonLineTokens implements Tokens {
  private static final int LONGEST_WHOLE_LINE = 128 * 1024;

  private final InputStream text;
  private final LineParser quick;
  private final Lines lines;
  private final JsonSyntax syntax;
  private final ByteSource utf8;
  private @Nullable JsonParser line;
  private @Nullable Token peeked;
  private Value value = NullValue.NULL;
  private boolean started;
  private boolean ended;
  private boolean batch;
  private int depth;

  JsonLineTokens(ByteSource utf8, JsonSyntax syntax, LineParser quick) throws IOException {
    int bufferSize = (int) Math.min(LONGEST_WHOLE_LINE, utf8.size() + 1);
    this.text = utf8.open();
    this.lines = new Lines(text, bufferSize);
    this.quick = quick;
    this.syntax = syntax;
    this.utf8 = utf8;
  }

  @Override
  public Token next() throws IOException {
    if (!started) {
      started = true;
      return Token.START_LIST;
    }
    try {
      while (!ended) {
        Token token = line == null ? startLine() : nextInLine(line);
        if (token != null) {
          return token;
        }
      }
      return Token.END_OF_INPUT;
    } catch (JsonProcessingException e) {
      JsonLocation place = e.getLocation();
      DataException fault =
          syntax.fault(e, place == null ? "" : ", at column " + place.getColumnNr());
      throw withAdviceOnSkipping(fault).at(start());
    }
  }

  private DataException withAdviceOnSkipping(DataException fault) throws IOException {
    if (lines.number() > JsonUnderText.MOST_LINES_ABOVE) {
      return fault;
    }
    int above = JsonUnderText.linesAbove(Sample.of(new Input("", "", utf8)).text());
    return lines.number() > above
        ? fault
        : fault.advise("use --in skip=" + above + " to pass over the text above the records");
  }

  /** The first token of the next line, or null if that has none to give. */
  private @Nullable Token startLine() throws IOException {
    if (!lines.nextLine()) {
      ended = true;
      return Token.END;
    }
    batch = false;
    int length = lines.length();
    DataRecord whole = length < 0 ? null : quick.parse(lines.copy(length), length);
    if (whole != null) {
      lines.pass(length);
      value = whole;
      return Token.VALUE;
    }
    JsonParser parser =
        syntax.parse(
            length < 0
                ? new InputStreamReader(lines, UTF_8)
                : new StringReader(new String(lines.copy(length), 0, length, UTF_8)));
    line = parser;
    depth = 0;
    Token first = nextInLine(parser);
    if (first == Token.START_LIST) {
      Token second = JsonSyntax.token(parser.nextToken());
      peeked = second;
      batch = second == Token.START_OBJECT || second == Token.END;
    }
    return batch ? null : first;
  }

  private @Nullable Token nextInLine(JsonParser parser) throws IOException {
    Token token = peeked == null ? JsonSyntax.token(parser.nextToken()) : peeked;
    peeked = null;
    switch (token) {
      case START_OBJECT, START_LIST -> depth++;
      case END -> depth--;
      case VALUE -> value = JsonSyntax.value(parser);
      case NAME, END_OF_INPUT -> {}
    }
    if (depth > 0) {
      return token;
    }
    if (parser.nextToken() != null) {
      throw new DataException(
              "a second value starts on this line, at column "
                  + parser.currentTokenLocation().getColumnNr())
          .advise("give each its own line, or use --from json")
          .at(start());
    }
    endLine();
    return batch || token == Token.END_OF_INPUT ? null : token;
  }

  private void endLine() throws IOException {
    if (line != null) {
      line.close();
      line = null;
      peeked = null;
    }
  }

  /** A batch cannot be passed over as one record, since some of its records were given. */
  @Override
  public boolean recover() throws IOException {
    endLine();
    return !batch;
  }

  @Override
  public String name() throws IOException {
    return requireNonNull(line).currentName();
  }

  @Override
  public Value value() {
    return value;
  }

  @Override
  public Position.InText start() {
    return new Position.InText(lines.number(), 0, lines.number(), 0);
  }

  @Override
  public Position spanFrom(Position.InText start) {
    return start;
  }

  @Override
  public void close() throws IOException {
    try (text) {
      endLine();
    }
  }
}
