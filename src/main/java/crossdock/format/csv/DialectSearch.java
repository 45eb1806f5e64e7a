package crossdock.format.csv;

import crossdock.format.ByteSource;
import crossdock.format.Limits;
import crossdock.format.Options;
import crossdock.format.csv.CsvDialect.Escape;
import crossdock.format.csv.CsvDialect.Quote;
import crossdock.format.csv.CsvDialect.Trim;
import crossdock.format.table.Heading;
import crossdock.format.table.SampleRow;
import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Finds the quoting, escaping and trimming that go best with a delimiter. It starts from RFC 4180,
 * and leaves that only on evidence. What the user gave is never tried otherwise.
 */
final class DialectSearch {
  private final ByteSource text;
  private final Predicate<String> mayHold;
  private final long skip;
  private final Options options;
  private final Limits limits;

  /** Tries the text below {@code skip} lines; {@code mayHold} rules out what it lacks. */
  DialectSearch(
      ByteSource text, Predicate<String> mayHold, long skip, Options options, Limits limits) {
    this.text = text;
    this.mayHold = mayHold;
    this.skip = skip;
    this.options = options;
    this.limits = limits;
  }

  DialectScore best(Delimiter delimiter) throws IOException {
    if (delimiter.equals(Delimiter.RULED)) {
      return run(CsvDialect.standard(delimiter).with(Quote.NONE));
    }
    CsvDialect dialect =
        new CsvDialect(
            delimiter,
            options.given(CsvOptions.QUOTE).orElse(Quote.DOUBLE),
            options.given(CsvOptions.ESCAPE).orElse(Escape.DOUBLED),
            options.given(CsvOptions.TRIM).orElse(Trim.NONE));
    DialectScore trial = withEscape(dialect);
    if (options.given(CsvOptions.QUOTE).isEmpty() && mayHold.test("'")) {
      DialectScore single = withEscape(dialect.with(Quote.SINGLE));
      trial = prefersSingleQuotes(single, trial) ? single : trial;
    }
    return trial.broken() > 0 ? withBareQuotes(trial) : trial;
  }

  private DialectScore run(CsvDialect dialect) throws IOException {
    return run(dialect, options.given(CsvOptions.SKIP).isEmpty());
  }

  DialectScore run(CsvDialect dialect, boolean findsStart) throws IOException {
    return new DialectScore(text, dialect, skip, findsStart, options, limits);
  }

  private DialectScore withTrim(DialectScore plain) throws IOException {
    String delimiter = plain.dialect().delimiter().text();
    if (options.given(CsvOptions.TRIM).isPresent()
        || delimiter.isEmpty()
        || delimiter.startsWith(" ")
        || !mayHold.test(delimiter + " ")) {
      return plain;
    }
    String quote = plain.dialect().quote().text();
    boolean spacedQuotes =
        !quote.isEmpty()
            && plain.rows().stream()
                .flatMap(row -> row.cells().stream())
                .anyMatch(cell -> cell.startsWith(" " + quote));
    if (!spacedQuotes && plain.rows().stream().limit(20).noneMatch(DialectScore::isSpaced)) {
      return plain;
    }
    DialectScore trimmed = run(plain.dialect().with(Trim.LEADING));
    if (trimmed.width() < 2) {
      return plain;
    }
    if (!isSpacedThroughout(trimmed)) {
      boolean revealsQuotes =
          trimmed.count(DialectScore.Marks::quoted) > plain.count(DialectScore.Marks::quoted)
              && trimmed.broken() <= plain.broken();
      return revealsQuotes && trimmed.fit() >= plain.fit() ? trimmed : plain;
    }
    return isAligned(trimmed) ? run(plain.dialect().with(Trim.BOTH)) : trimmed;
  }

  /** Whether a space follows each delimiter of the first row, and nearly all of the others. */
  private static boolean isSpacedThroughout(DialectScore trimmed) {
    int spaced = 0;
    int unspaced = 0;
    for (int i = 0; i < trimmed.table().size(); i++) {
      SampleRow row = trimmed.table().get(i);
      for (int column = 1; column < row.size(); column++) {
        if (trimmed.marks().get(i).indented().get(column)) {
          spaced++;
        } else if (!row.cell(column).isEmpty()) {
          unspaced += i == 0 ? trimmed.table().size() * row.size() : 1;
        }
      }
    }
    return spaced > 9L * unspaced;
  }

  /** Whether spaces also come before delimiters: before all, or so as to line them up. */
  private static boolean isAligned(DialectScore trimmed) {
    List<SampleRow> rows = trimmed.table().stream().filter(row -> row.extent() > 1).toList();
    boolean always =
        rows.stream()
            .flatMap(row -> row.cells().subList(0, row.extent() - 1).stream())
            .allMatch(cell -> cell.isEmpty() || cell.endsWith(" "));
    boolean linedUp =
        rows.stream().map(row -> row.cells().get(0).length()).distinct().count() == 1
            && rows.size() > 2
            && rows.stream().anyMatch(row -> row.cells().get(0).endsWith(" "));
    return always || linedUp;
  }

  private DialectScore withEscape(CsvDialect dialect) throws IOException {
    DialectScore plain = withTrim(run(dialect));
    if (options.given(CsvOptions.ESCAPE).isPresent() || !mayHold.test("\\")) {
      return plain;
    }
    DialectScore escaped = withTrim(run(dialect.with(Escape.BACKSLASH)));
    if (escaped.broken() != plain.broken()) {
      return escaped.broken() < plain.broken() ? escaped : plain;
    }
    if (hasBareQuotes(plain)
        && !hasBareQuotes(escaped)
        && escaped.count(DialectScore.Marks::escaped) > 0) {
      return escaped;
    }
    boolean better =
        escaped.fit() > plain.fit()
            ? escaped.width() > 1 || plain.width() <= 1
            : escaped.fit() == plain.fit()
                && (escapesEveryBareQuote(plain)
                    || escaped.count(DialectScore.Marks::quoted)
                        > plain.count(DialectScore.Marks::quoted));
    return better ? escaped : plain;
  }

  private static boolean hasBareQuotes(DialectScore trial) {
    String quote = trial.dialect().quote().text();
    for (int i = 0; i < trial.table().size() && !quote.isEmpty(); i++) {
      List<String> cells = trial.table().get(i).cells();
      BitSet quoted = trial.marks().get(i).quoted();
      if (IntStream.range(0, cells.size())
          .anyMatch(at -> !quoted.get(at) && cells.get(at).contains(quote))) {
        return true;
      }
    }
    return false;
  }

  /** Whether unquoted cells hold quotes, and each of those follows a backslash. */
  private static boolean escapesEveryBareQuote(DialectScore plain) {
    String quote = plain.dialect().quote().text();
    boolean found = false;
    for (int i = 0; i < plain.table().size() && !quote.isEmpty(); i++) {
      List<String> cells = plain.table().get(i).cells();
      for (int column = 0; column < cells.size(); column++) {
        String cell = cells.get(column);
        if (cell.contains(quote) && !plain.marks().get(i).quoted().get(column)) {
          if (cell.replace("\\" + quote, "").contains(quote)) {
            return false;
          }
          found = true;
        }
      }
    }
    return found;
  }

  /** An apostrophe or two prove nothing: single quotes must be needed, or be used by rule. */
  private static boolean prefersSingleQuotes(DialectScore single, DialectScore usual) {
    if (single.count(DialectScore.Marks::quoted) == 0) {
      return false;
    }
    boolean usualQuotes = usual.count(DialectScore.Marks::quoted) > 0;
    if (single.broken() > 0) {
      return !usualQuotes
          && single.count(DialectScore.Marks::quoted) > 3 * single.broken() + 3
          && quotesByRule(single);
    }
    if (!usualQuotes
        && single.width() > 1
        && single.start().index() <= usual.start().index()
        && single.marks().get(0).quoted().cardinality() == single.width()) {
      return true;
    }
    if (single.fit() != usual.fit()) {
      return single.fit() > usual.fit();
    }
    if (usualQuotes) {
      return single.count(DialectScore.Marks::quoted) > usual.count(DialectScore.Marks::quoted)
          && single.width() < usual.width();
    }
    return single.width() != usual.width() || quotesByRule(single) || quotesByNeed(single);
  }

  /** Whether a whole row is quoted, or every value of a column. */
  private static boolean quotesByRule(DialectScore single) {
    List<DialectScore.Marks> marks = single.marks();
    if (marks.get(0).quoted().cardinality() == single.table().get(0).size()) {
      return true;
    }
    int first = single.start().heading() == Heading.ABSENT ? 0 : 1;
    for (int column = 0; column < single.width(); column++) {
      int quoted = 0;
      int bare = 0;
      for (int i = first; i < marks.size(); i++) {
        if (marks.get(i).quoted().get(column)) {
          quoted += single.table().get(i).cell(column).contains("\n") ? 0 : 1;
        } else if (!single.table().get(i).cell(column).isEmpty()) {
          bare++;
        }
      }
      if (quoted > 0 && bare == 0) {
        return true;
      }
    }
    return false;
  }

  private static boolean quotesByNeed(DialectScore single) {
    return single.marks().stream().anyMatch(row -> row.quoted().intersects(row.escaped()))
        || (single.width() == 1
            && IntStream.range(0, single.table().size())
                .anyMatch(
                    i ->
                        single.marks().get(i).quoted().get(0)
                            && single.table().get(i).cell(0).matches("(?s).*[,;|\t].*")));
  }

  /** Text after a closing quote may mean that quotes are not escaped, or are plain text. */
  private DialectScore withBareQuotes(DialectScore faulty) throws IOException {
    CsvDialect dialect = faulty.dialect();
    if (options.given(CsvOptions.ESCAPE).isEmpty()
        && faulty.count(DialectScore.Marks::escaped) == 0) {
      DialectScore bare = run(dialect.with(Escape.NONE));
      if (bare.broken() == 0 && bare.fit() > faulty.fit() && !faulty.hasRunaway()) {
        return bare;
      }
    }
    // A quote that never closes is a fault, however well the rows fit without it.
    if (options.given(CsvOptions.QUOTE).isPresent()
        || faulty.count(DialectScore.Marks::quoted) > 0
        || faulty.hasRunaway()) {
      return faulty;
    }
    DialectScore unquoted = run(dialect.with(Quote.NONE));
    return unquoted.fit() == 1 && unquoted.width() == faulty.width() ? unquoted : faulty;
  }
}
