package crossdock.format.document;

import crossdock.format.Findings;
import crossdock.format.document.Tokens.Token;
import crossdock.record.Messages;
import crossdock.record.NullValue;
import crossdock.record.Position;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Walks each document to a path, and stops at each item of the list there, or at its one value. */
final class ItemCursor {
  /** How the notice names the items of a list that are left out. */
  static final String OTHER_ITEMS = "other items";

  private final Tokens tokens;
  private final DocumentPath path;
  private final Findings findings;
  private final Deque<Level> open = new ArrayDeque<>();
  private final NameSample leftOut = new NameSample();
  private boolean inList;
  private boolean anyDocument;
  private long matches;
  private long lists;

  private long levels;
  private OffPath offPath = (step, key, first) -> false;

  /** Is offered each value that lies off the path. */
  @FunctionalInterface
  interface OffPath {
    /** Returns whether it has read the value, which starts with the token {@code first}. */
    boolean take(int step, String key, Token first) throws IOException;
  }

  /** An object or list on the way to the path. */
  private final class Level {
    private final long number = ++levels;
    private long items;
    private boolean entered;
  }

  ItemCursor(Tokens tokens, DocumentPath path, Findings findings) {
    this.tokens = tokens;
    this.path = path;
    this.findings = findings;
  }

  void offerOffPath(OffPath taker) {
    offPath = taker;
  }

  /** Names something in the notice of what is left out. */
  void leaveOut(String name) {
    leftOut.add(name);
  }

  /** The number of the open object or list in which a step of the path is taken. */
  long scopeAt(int step) {
    return step < open.size() ? List.copyOf(open).get(open.size() - 1 - step).number : levels;
  }

  /** The first token of the next item, or the end of the input. */
  Token next() throws IOException {
    while (true) {
      Token token = tokens.next();
      if (token == Token.END_OF_INPUT) {
        report();
        return token;
      }
      if (inList && token != Token.END) {
        return token;
      }
      if (inList) {
        inList = false;
      } else if (token == Token.END) {
        open.pop();
      } else {
        Token first = follow(token);
        if (first != null && isItem(first)) {
          return first;
        }
      }
    }
  }

  /** Whether there were documents, and none of them had anything at the path. */
  boolean missedPath() {
    return anyDocument && matches == 0;
  }

  /** The first token of the value that starts here, or null if it lay off the path. */
  private @Nullable Token follow(Token token) throws IOException {
    anyDocument = true;
    Level level = open.peek();
    if (level == null) {
      return token;
    }
    int step = open.size() - 1;
    boolean keyed = token == Token.NAME;
    String key = keyed ? tokens.name() : Long.toString(level.items++);
    boolean onPath = path.leadsThrough(step, key);
    if (onPath && level.entered && !path.isWildcard(step)) {
      throw Tokens.repeatedKey(key).at(tokens.start());
    }
    Token first = keyed ? tokens.next() : token;
    if (onPath) {
      level.entered = true;
      return first;
    }
    if (!offPath.take(step, key, first)) {
      leaveOut(keyed ? key : OTHER_ITEMS);
      tokens.skip(first);
    }
    return null;
  }

  private boolean isItem(Token first) throws IOException {
    if (open.size() < path.length()) {
      if (first.opens()) {
        open.push(new Level());
      } else if (tokens.value() != NullValue.NULL) {
        leftOut.add("a value on " + Position.line(tokens.start().line()).describe());
      }
      return false;
    }
    matches++;
    if (first == Token.START_LIST) {
      inList = true;
      lists++;
      return false;
    }
    // Where a list was expected, null is a common way to say that it is empty.
    return first.opens() || path.length() == 0 || tokens.value() != NullValue.NULL;
  }

  private void report() {
    PathHints.remarkOnLeftOut(leftOut, findings);
    if (lists > 1) {
      findings.remark("joined the items of " + Messages.count(lists, "list"));
    }
  }
}
