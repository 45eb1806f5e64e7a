package crossdock.format.yaml;

import static java.util.Objects.requireNonNullElseGet;

import crossdock.format.Limits;
import crossdock.format.Limits.Limit;
import crossdock.format.Reading;
import crossdock.format.document.RecordGauge;
import crossdock.format.document.Tokens;
import crossdock.record.DataException;
import crossdock.record.Position;
import crossdock.record.Value;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The tokens of YAML text. What a merge key brings in follows its mapping's own keys. */
final class YamlTokens implements Tokens {
  private final Pieces pieces;
  private final Limits limits;
  private final YamlScalars scalars;
  private final long mostHeld;
  private final int mostDepth;
  private final Deque<Level> open = new ArrayDeque<>();
  private final Deque<Piece> merged = new ArrayDeque<>();
  private Piece current = new Piece(Token.END_OF_INPUT, "", "", 1, 1);

  /** The weight of the keys and merged values that the open mappings hold. */
  private long held;

  /** An open mapping or list. */
  private static final class Level {
    private final boolean mapping;
    private final List<String> keys = new ArrayList<>();
    private @Nullable Map<String, List<Piece>> toMerge;
    private boolean keyIsNext;
    private boolean forgotKeys;
    private long weight;

    Level(boolean mapping) {
      this.mapping = mapping;
      this.keyIsNext = mapping;
    }
  }

  YamlTokens(Reader text, Reading reading) {
    this.pieces = new Pieces(text, reading.limits());
    this.limits = reading.limits();
    this.scalars = new YamlScalars(reading.findings());
    this.mostHeld = limits.of(Limit.RECORD_SIZE);
    this.mostDepth = RecordGauge.documentDepth(limits);
  }

  @Override
  public Token next() throws IOException {
    current = nextPiece();
    return current.token();
  }

  private Piece nextPiece() throws IOException {
    while (merged.isEmpty()) {
      Piece piece = pieces.next();
      Level level = open.peek();
      if (piece.token() == Token.END) {
        end(piece);
      } else if (level == null || !level.keyIsNext) {
        return startValue(piece, level);
      } else if (piece.token() != Token.VALUE) {
        throw new DataException(
                "a list or mapping stands as a key, but a field's name must be text")
            .at(piece.start())
            .advise("put the key in quotes");
      } else if (YamlScalars.isMergeKey(piece)) {
        level.keyIsNext = false;
        readMerge(level);
      } else {
        return key(piece, level);
      }
    }
    return merged.remove();
  }

  private Piece startValue(Piece piece, @Nullable Level level) {
    scalars.noteTag(piece);
    if (level != null) {
      level.keyIsNext = level.mapping;
    }
    if (piece.token().opens()) {
      if (open.size() == mostDepth) {
        throw limits.exceeded(Limit.DEPTH).at(piece.start());
      }
      open.push(new Level(piece.token() == Token.START_OBJECT));
    } else if (piece.token() == Token.END_OF_INPUT) {
      scalars.reportTags();
    }
    return piece;
  }

  private Piece key(Piece piece, Level level) {
    level.keyIsNext = false;
    // A mapping too large to be a record may still be passed through, so long as it merges nothing.
    level.forgotKeys |= held > mostHeld;
    if (!level.forgotKeys) {
      level.keys.add(piece.text());
      hold(piece, level);
    }
    return piece.as(Token.NAME);
  }

  private void hold(Piece piece, Level level) {
    level.weight += piece.weight();
    held += piece.weight();
  }

  private void end(Piece piece) {
    Level level = open.pop();
    held -= level.weight;
    Map<String, List<Piece>> toMerge = level.toMerge;
    if (toMerge != null) {
      if (level.forgotKeys) {
        throw limits.exceeded(Limit.RECORD_SIZE).at(piece.start());
      }
      level.keys.forEach(toMerge::remove);
      toMerge.values().forEach(merged::addAll);
    }
    merged.add(piece);
  }

  private void readMerge(Level level) throws IOException {
    Piece first = nextPiece();
    if (first.token() != Token.START_LIST) {
      readMergedMapping(first, level);
      return;
    }
    for (Piece item = nextPiece(); item.token() != Token.END; item = nextPiece()) {
      readMergedMapping(item, level);
    }
  }

  private void readMergedMapping(Piece first, Level level) throws IOException {
    if (first.token() != Token.START_OBJECT) {
      throw new DataException("the merge key << takes a mapping or a list of mappings")
          .at(first.start())
          .advise("put << in quotes if it is a field's name");
    }
    Map<String, List<Piece>> toMerge = requireNonNullElseGet(level.toMerge, LinkedHashMap::new);
    level.toMerge = toMerge;
    Set<String> names = new HashSet<>();
    for (Piece key = nextPiece(); key.token() != Token.END; key = nextPiece()) {
      if (!names.add(key.text())) {
        throw Tokens.repeatedKey(key.text()).at(key.start());
      }
      toMerge.putIfAbsent(key.text(), readEntry(key, level));
    }
  }

  private List<Piece> readEntry(Piece key, Level level) throws IOException {
    List<Piece> entry = new ArrayList<>(List.of(key));
    hold(key, level);
    int depth = 0;
    do {
      Piece piece = nextPiece();
      entry.add(piece);
      hold(piece, level);
      if (held > mostHeld) {
        throw limits.exceeded(Limit.RECORD_SIZE).at(piece.start());
      }
      depth += piece.token().opens() ? 1 : piece.token() == Token.END ? -1 : 0;
    } while (depth > 0);
    return entry;
  }

  @Override
  public String name() {
    return current.text();
  }

  @Override
  public Value value() {
    return scalars.read(current);
  }

  @Override
  public Position.InText start() {
    return current.start();
  }

  @Override
  public Position spanFrom(Position.InText start) {
    return pieces.spanFrom(start);
  }

  @Override
  public long copies() {
    return pieces.copies();
  }

  @Override
  public void close() throws IOException {
    pieces.close();
  }
}
