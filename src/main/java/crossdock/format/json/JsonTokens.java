package crossdock.format.json;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import crossdock.format.document.Tokens;
import crossdock.record.DataException;
import crossdock.record.Position;
import crossdock.record.Value;
import java.io.IOException;
import java.io.Reader;

/** The tokens of JSON text. */
final class JsonTokens implements Tokens {
  private final JsonSyntax syntax;
  private final JsonParser parser;

  JsonTokens(Reader text, JsonSyntax syntax) throws IOException {
    this.syntax = syntax;
    this.parser = syntax.parse(text);
  }

  @Override
  public Token next() throws IOException {
    try {
      return JsonSyntax.token(parser.nextToken());
    } catch (JsonProcessingException e) {
      throw fault(e);
    }
  }

  @Override
  public String name() throws IOException {
    return parser.currentName();
  }

  @Override
  public Value value() throws IOException {
    try {
      return JsonSyntax.value(parser);
    } catch (JsonProcessingException e) {
      throw fault(e);
    }
  }

  @Override
  public Position.InText start() {
    return point(parser.currentTokenLocation());
  }

  @Override
  public Position spanFrom(Position.InText start) {
    JsonLocation after = parser.currentLocation();
    return new Position.InText(
        start.line(), start.column(), after.getLineNr(), after.getColumnNr() - 1L);
  }

  private DataException fault(JsonProcessingException complaint) {
    JsonLocation place = complaint.getLocation();
    return syntax.fault(complaint, "").at(place == null ? start() : point(place));
  }

  private static Position.InText point(JsonLocation place) {
    return new Position.InText(
        place.getLineNr(), place.getColumnNr(), place.getLineNr(), place.getColumnNr());
  }

  @Override
  public void close() throws IOException {
    parser.close();
  }
}
