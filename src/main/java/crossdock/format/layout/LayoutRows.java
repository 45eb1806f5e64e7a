package crossdock.format.layout;

import crossdock.record.DataException;
import crossdock.record.Position;
import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** One pass over an input, cut into the rows of its records. */
interface LayoutRows extends Closeable {
  /**
   * Moves to the next row, and says whether there is one.
   *
   * @throws DataException if it is of no known type, and that cannot be passed over
   */
  boolean next() throws IOException;

  /** The row, filled with blanks to the width of any type. */
  int[] units();

  /** Null if the row's code is not known. */
  @Nullable RecordLayout type();

  /** Where the row is, or the last one was. */
  Position position();

  /** Refuses a row that is longer or shorter than its type allows. */
  void checkLength(RecordLayout type);

  /** All of the row as text. */
  String text();
}
