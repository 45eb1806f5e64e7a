package crossdock.format.document;

import crossdock.record.DataException;
import crossdock.record.Messages;
import crossdock.record.Position;
import crossdock.record.Value;
import java.io.Closeable;
import java.io.IOException;

/** One pass over documents made of lists, objects and single values, whatever their syntax. */
public interface Tokens extends Closeable {
  /** A piece of a document. Documents follow each other with nothing between them. */
  enum Token {
    START_OBJECT,
    START_LIST,
    /** A key, which its value follows. */
    NAME,
    VALUE,
    /** The end of the innermost object or list. */
    END,
    END_OF_INPUT;

    public boolean opens() {
      return this == START_OBJECT || this == START_LIST;
    }
  }

  /** Starts a pass. */
  @FunctionalInterface
  interface Opener {
    Tokens open() throws IOException;
  }

  /** The refusal of a key that its object already has. */
  static DataException repeatedKey(String name) {
    return new DataException("the key " + Messages.quote(name) + " appears twice in one object")
        .advise("remove or rename one of them");
  }

  /** Throws a {@link DataException} for bad syntax, and for an input that ends inside a value. */
  Token next() throws IOException;

  /** The key, at a {@link Token#NAME}. */
  String name() throws IOException;

  /** The value, at a {@link Token#VALUE}. It may be a whole item that is within the limits. */
  Value value() throws IOException;

  /** Where the current token starts. */
  Position.InText start();

  /** The span from a start to the end of the current token. */
  Position spanFrom(Position.InText start);

  /** How many values so far were copies that an alias asked for. */
  default long copies() {
    return 0;
  }

  /** Passes over the rest of the record at fault, and says whether the next can be read. */
  default boolean recover() throws IOException {
    return false;
  }

  /** Passes over the value that starts with the current token. */
  default void skip(Token first) throws IOException {
    for (long depth = first.opens() ? 1 : 0; depth > 0; ) {
      Token token = next();
      if (token.opens()) {
        depth++;
      } else if (token == Token.END) {
        depth--;
      }
    }
  }
}
