package crossdock.format.csv;

import crossdock.format.ByteSource;
import crossdock.format.Findings;
import crossdock.format.Limits;
import crossdock.format.LineTally;
import crossdock.format.Options;
import java.io.Closeable;
import java.io.IOException;

/** A pass over the rows of a table, without the lines that are not data. */
final class CsvRowReader implements Closeable {
  private static final int BUFFER_SIZE = 64 * 1024;

  private final CsvScanner scanner;
  private final boolean hashComments;
  private final boolean bareIsNull;
  private final int width;
  private final LineTally blanks = new LineTally("line");
  private final LineTally comments = new LineTally("line");

  CsvRowReader(ByteSource text, CsvLayout layout, Options options, Limits limits)
      throws IOException {
    this.scanner = scanner(text, layout.dialect(), options, limits);
    this.width = layout.width();
    this.hashComments = width > 1 && options.given(CsvOptions.COMMENT).isEmpty();
    this.bareIsNull = options.get(CsvOptions.NULLS) == CsvOptions.Nulls.UNQUOTED;
    try {
      scanner.skipLines(layout.skip());
      if (layout.header() != null) {
        next();
      }
    } catch (IOException | RuntimeException e) {
      scanner.close();
      throw e;
    }
  }

  /** A scanner at the start of the text, which knows the user's comment mark. */
  static CsvScanner scanner(ByteSource text, CsvDialect dialect, Options options, Limits limits)
      throws IOException {
    String comment =
        options.given(CsvOptions.COMMENT).filter(mark -> !mark.equals("none")).orElse("");
    int size = (int) Math.min(BUFFER_SIZE, text.size() + 1);
    return new CsvScanner(text.open(), dialect, comment, limits, size);
  }

  /** The scanner, which stands at the row. */
  CsvScanner row() {
    return scanner;
  }

  boolean next() throws IOException {
    while (scanner.next()) {
      if (scanner.isComment() || (hashComments && scanner.isHashLine())) {
        comments.add(scanner.firstLine());
      } else if (scanner.extent() > 0 || (bareIsNull && scanner.size() == width)) {
        return true;
      } else {
        blanks.add(scanner.firstLine());
      }
    }
    return false;
  }

  /** Tells of the lines passed over so far. */
  void report(Findings findings) {
    comments.report(findings, "passed over %s", "comment");
    blanks.report(findings, "passed over %s", "blank row");
  }

  @Override
  public void close() throws IOException {
    scanner.close();
  }
}
