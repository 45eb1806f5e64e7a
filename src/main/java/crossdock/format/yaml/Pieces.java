package crossdock.format.yaml;

import crossdock.format.Limits;
import crossdock.format.Limits.Limit;
import crossdock.format.document.ReadAhead;
import crossdock.format.document.Tokens.Token;
import crossdock.record.DataException;
import crossdock.record.Position;
import java.io.Closeable;
import java.io.IOException;
import java.io.Reader;
import java.util.Collections;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.parser.Parser;
import org.snakeyaml.engine.v2.parser.ParserImpl;
import org.snakeyaml.engine.v2.scanner.StreamReader;

/** The pieces of YAML text, with each alias replaced by a copy of its anchor's value. */
final class Pieces implements Closeable {
  /** How much aliases may multiply a whole input, each of whose records is within the limit. */
  private static final int COPIES_AN_EVENT = 200;

  private static final LoadSettings SETTINGS =
      LoadSettings.builder().setBufferSize(64 * 1024).setCodePointLimit(Integer.MAX_VALUE).build();

  private final ReadAhead text;
  private final Limits limits;
  private final StreamReader stream;
  private final Parser parser;
  private Anchors anchors;
  private Iterator<Piece> copy = Collections.emptyIterator();
  private boolean atDocumentStart;
  private long events;
  private long copies;
  private int line = 1;
  private int column = 1;
  private int endLine = 1;
  private int endColumn;

  Pieces(Reader input, Limits limits) {
    this.text = new ReadAhead(new PrintableText(input), limits);
    this.limits = limits;
    this.stream = new StreamReader(SETTINGS, text);
    this.parser = new ParserImpl(SETTINGS, stream);
    this.anchors = new Anchors(limits);
  }

  Piece next() throws IOException {
    try {
      Piece piece = null;
      while (piece == null) {
        piece = copy.hasNext() ? nextOfCopy() : nextOfText();
      }
      anchors.add(piece);
      return piece;
    } catch (YamlEngineException e) {
      if (e.getCause() instanceof IOException failure) {
        throw failure;
      }
      throw YamlParserMessages.fault(e).at(here());
    } catch (IllegalArgumentException e) {
      // The engine's answer to an escape whose number is beyond Unicode.
      throw new DataException("this escape stands for no character", e).at(here());
    } catch (DataException e) {
      throw e.at(here());
    }
  }

  private Position here() {
    return Position.line(stream.getLine() + 1L);
  }

  private Piece nextOfCopy() {
    Piece piece = copy.next().at(line, column);
    if (piece.token() != Token.END
        && ++copies - COPIES_AN_EVENT * events > limits.of(Limit.ALIAS_EXPANSION)) {
      throw limits.exceeded(Limit.ALIAS_EXPANSION).at(piece.start());
    }
    return piece;
  }

  /** Null for an event that is no piece. */
  private @Nullable Piece nextOfText() {
    if (!parser.hasNext()) {
      return piece(Token.END_OF_INPUT, "", "");
    }
    Event event = parser.next();
    events++;
    text.tokenTaken();
    stream.resetDocumentIndex();
    locate(event);
    boolean first = atDocumentStart;
    atDocumentStart = event.getEventId() == Event.ID.DocumentStart;
    if (atDocumentStart) {
      anchors = new Anchors(limits);
    } else if (event instanceof AliasEvent alias) {
      startCopy(alias.getAlias().getValue());
    } else if (event instanceof NodeEvent node) {
      node.getAnchor().ifPresent(anchor -> anchors.define(anchor.getValue()));
      Piece piece = pieceOf(node);
      boolean emptyDocument =
          first && piece.token() == Token.VALUE && piece.text().isEmpty() && piece.tag().isEmpty();
      return emptyDocument ? null : piece;
    }
    boolean end =
        event.getEventId() == Event.ID.MappingEnd || event.getEventId() == Event.ID.SequenceEnd;
    return end ? piece(Token.END, "", "") : null;
  }

  private void startCopy(String anchor) {
    try {
      copy = anchors.copy(anchor).iterator();
    } catch (DataException e) {
      throw e.at(Position.point(line, column));
    }
  }

  private Piece pieceOf(NodeEvent node) {
    if (node instanceof ScalarEvent scalar) {
      String tag = scalar.getTag().orElse(scalar.isPlain() ? "" : YamlScalars.TEXT);
      return piece(Token.VALUE, scalar.getValue(), tag);
    }
    Token token =
        node.getEventId() == Event.ID.MappingStart ? Token.START_OBJECT : Token.START_LIST;
    return piece(token, "", ((CollectionStartEvent) node).getTag().orElse(""));
  }

  private Piece piece(Token token, String value, String tag) {
    return new Piece(token, value, tag, line, column);
  }

  /** The end of a block has no text of its own, and is reported where the next thing starts. */
  private void locate(Event event) {
    Mark start = event.getStartMark().orElseThrow();
    Mark end = event.getEndMark().orElseThrow();
    line = start.getLine() + 1;
    column = start.getColumn() + 1;
    if (end.getIndex() != start.getIndex()) {
      endLine = end.getLine() + (end.getColumn() == 0 ? 0 : 1);
      endColumn = end.getColumn();
    }
  }

  Position spanFrom(Position.InText start) {
    return endLine < start.line()
        ? start
        : new Position.InText(start.line(), start.column(), endLine, endColumn);
  }

  /** How many keys and values were copies. */
  long copies() {
    return copies;
  }

  @Override
  public void close() throws IOException {
    text.close();
  }
}
