package crossdock.database;

import crossdock.record.DataException;
import crossdock.record.Messages;
import crossdock.record.Scalar;
import crossdock.record.Value;
import java.util.Locale;

/** What a record does to a table. */
enum Change {
  INSERT,
  UPSERT,
  UPDATE,
  DELETE;

  /** The change that a field names, in a word or by the letter I, U or D. */
  static Change of(Value value) {
    String word = value instanceof Scalar scalar ? scalar.text().strip() : "";
    return switch (word.toLowerCase(Locale.ROOT)) {
      case "insert", "i" -> INSERT;
      case "upsert" -> UPSERT;
      case "update", "u" -> UPDATE;
      case "delete", "d" -> DELETE;
      default ->
          throw new DataException(
              Messages.quote(word) + " is not one of insert, update, upsert, delete, I, U and D");
    };
  }
}
