package crossdock.format.parquet;

import crossdock.record.DataException;
import crossdock.record.Value;
import java.io.UncheckedIOException;
import java.util.function.Function;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReaderImpl;
import org.apache.parquet.io.api.PrimitiveConverter;

/** The place reached in one column of one row group. Whatever its decoders throw is damage. */
final class Cursor {
  private final ColumnPageReader pages;
  private final Function<ColumnReader, Value> cells;
  private final ColumnReader reader;
  private final int present;
  private long left;

  Cursor(Node column, ColumnPageReader pages, Function<ColumnReader, Value> cells, Footer footer) {
    this.pages = pages;
    this.cells = cells;
    this.present = column.definition();
    this.left = pages.getTotalValueCount();
    try {
      this.reader =
          new ColumnReaderImpl(
              column.descriptor(), pages, new PrimitiveConverter() {}, footer.writer());
    } catch (RuntimeException | OutOfMemoryError e) {
      throw explain(e, pages);
    }
  }

  int definition() {
    if (left <= 0) {
      throw pages.damaged();
    }
    return reader.getCurrentDefinitionLevel();
  }

  /** The level at which the next entry repeats; 0 if it starts a row, or there is none. */
  int repetition() {
    return left > 0 ? reader.getCurrentRepetitionLevel() : 0;
  }

  /** The next value, which the levels must say is present. */
  Value take() {
    if (definition() != present) {
      throw pages.damaged();
    }
    try {
      Value value = cells.apply(reader);
      advance();
      return value;
    } catch (RuntimeException | OutOfMemoryError e) {
      throw explain(e, pages);
    }
  }

  /** Passes the entry of a null or an empty list, which the levels must say it is. */
  void pass() {
    if (definition() >= present) {
      throw pages.damaged();
    }
    try {
      advance();
    } catch (RuntimeException | OutOfMemoryError e) {
      throw explain(e, pages);
    }
  }

  private void advance() {
    if (--left > 0) {
      reader.consume();
    }
  }

  /** Refuses a column that has more rows than its row group. */
  void checkEnded() {
    if (left > 0) {
      throw pages.damaged();
    }
  }

  /**
   * The decoders size their arrays by counts in the page, so a damaged one can ask for gigabytes.
   */
  private static RuntimeException explain(Throwable thrown, ColumnPageReader pages) {
    if (thrown instanceof DataException || thrown instanceof UncheckedIOException) {
      return (RuntimeException) thrown;
    }
    return thrown instanceof OutOfMemoryError
        ? pages.damaged().advise("send it again; if it is whole, raise -Xmx in JAVA_OPTS")
        : pages.damaged();
  }
}
