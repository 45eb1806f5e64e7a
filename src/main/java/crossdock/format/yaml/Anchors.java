package crossdock.format.yaml;

import crossdock.format.Limits;
import crossdock.format.Limits.Limit;
import crossdock.format.document.Tokens.Token;
import crossdock.record.DataException;
import crossdock.record.Messages;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The anchored values of one document, as ranges of one log of pieces. The log is bounded: when it
 * is full the oldest anchors are forgotten, which is a fault only if an alias asks for one.
 */
final class Anchors {
  private static final int WEIGHT_A_VALUE = 48;

  private final Limits limits;
  private final List<Piece> log = new ArrayList<>();
  private final Map<String, Range> ranges = new HashMap<>();
  private final Deque<Range> open = new ArrayDeque<>();
  private long forgotten;
  private long weight;
  private int depth;

  /** Places in the log, counted from its first piece ever. */
  private static final class Range {
    private final long start;
    private final int depth;
    private long end = -1;

    Range(long start, int depth) {
      this.start = start;
      this.depth = depth;
    }
  }

  Anchors(Limits limits) {
    this.limits = limits;
  }

  /** Anchors the value that starts with the next piece. */
  void define(String name) {
    Range range = new Range(forgotten + log.size(), depth);
    ranges.put(name, range);
    open.push(range);
    weight += WEIGHT_A_VALUE + name.length();
  }

  /** Takes each piece of the document, copies included. */
  void add(Piece piece) {
    depth += piece.token().opens() ? 1 : piece.token() == Token.END ? -1 : 0;
    if (open.isEmpty()) {
      return;
    }
    log.add(piece);
    weight += piece.weight();
    if (open.element().depth == depth) {
      open.pop().end = forgotten + log.size();
    }
    if (weight / WEIGHT_A_VALUE > limits.of(Limit.ALIAS_EXPANSION)) {
      forgetOlderHalf();
    }
  }

  private void forgetOlderHalf() {
    int half = (log.size() + 1) / 2;
    log.subList(0, half).clear();
    forgotten += half;
    ranges.values().removeIf(range -> range.start < forgotten);
    weight =
        log.stream().mapToLong(Piece::weight).sum()
            + ranges.keySet().stream().mapToLong(name -> WEIGHT_A_VALUE + name.length()).sum();
  }

  /** The pieces that an alias stands for. */
  List<Piece> copy(String name) {
    Range range = ranges.get(name);
    if (range == null && forgotten > 0) {
      throw limits.exceeded(Limit.ALIAS_EXPANSION);
    }
    if (range == null) {
      throw new DataException("no anchor before this alias is named " + Messages.quote(name))
          .advise("put text that starts with * in quotes");
    }
    if (range.end < 0) {
      throw new DataException(
          "the alias " + Messages.quote(name) + " is inside its own anchor, so it has no end");
    }
    return List.copyOf(log.subList((int) (range.start - forgotten), (int) (range.end - forgotten)));
  }
}
