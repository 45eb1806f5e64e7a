package crossdock.format.yaml;

import crossdock.format.document.Tokens.Token;
import crossdock.record.Position;

/**
 * One token of a document. A scalar is kept as it was typed, since it may yet turn out to be a key.
 *
 * @param tag the tag in full, or empty. A quoted scalar without one has {@link YamlScalars#TEXT}.
 */
record Piece(Token token, String text, String tag, int line, int column) {
  private static final int OVERHEAD = 32;

  /** What it costs to keep, roughly in characters. */
  int weight() {
    return OVERHEAD + text.length();
  }

  Position.InText start() {
    return new Position.InText(line, column, line, column);
  }

  Piece as(Token other) {
    return new Piece(other, text, tag, line, column);
  }

  Piece at(int otherLine, int otherColumn) {
    return new Piece(token, text, tag, otherLine, otherColumn);
  }
}
