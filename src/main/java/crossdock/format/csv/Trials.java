package crossdock.format.csv;

import crossdock.format.ByteSource;
import crossdock.format.Limits;
import crossdock.format.Options;
import crossdock.format.csv.Dialect.Escape;
import crossdock.format.csv.Dialect.Quote;
import crossdock.format.csv.Dialect.Trim;
import crossdock.format.table.Heading;
import crossdock.format.table.SampleRow;
import java.io.IOException;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Finds the quoting, escaping and trimming that go best with a delimiter. It starts from RFC 4180,
 * and leaves that only on evidence. What the user gave is never tried otherwise.
 */
final class Trials {
  private final ByteSource text;
  private final Predicate<String> mayHold;
  private final long skip;
  private final Options options;
  private final Limits limits;

  /** Tries the text below {@code skip} lines; {@code mayHold} rules out what it lacks. */
  Trials(ByteSource text, Predicate<String> mayHold, long skip, Options options, Limits limits) {
    this.text = text;
    this.mayHold = mayHold;
    this.skip = skip;
    this.options = options;
    this.limits = limits;
  }

  Trial best(Delimiter delimiter) throws IOException {
    Dialect dialect =
        new Dialect(
            delimiter,
            options.given(CsvOptions.QUOTE).orElse(Quote.DOUBLE),
            options.given(CsvOptions.ESCAPE).orElse(Escape.DOUBLED),
            options.given(CsvOptions.TRIM).orElse(Trim.NONE));
    Trial trial = withEscape(dialect);
    if (options.given(CsvOptions.QUOTE).isEmpty() && mayHold.test("'")) {
      Trial single = withEscape(dialect.with(Quote.SINGLE));
      trial = prefersSingleQuotes(single, trial) ? single : trial;
    }
    return trial.broken() > 0 ? withBareQuotes(trial) : trial;
  }

  private Trial run(Dialect dialect) throws IOException {
    return run(dialect, options.given(CsvOptions.SKIP).isEmpty());
  }

  Trial run(Dialect dialect, boolean findsStart) throws IOException {
    return new Trial(text, dialect, skip, findsStart, options, limits);
  }

  private Trial withTrim(Trial plain) throws IOException {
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
    if (!spacedQuotes && plain.rows().stream().limit(20).noneMatch(Trial::isSpaced)) {
      return plain;
    }
    Trial trimmed = run(plain.dialect().with(Trim.LEADING));
    if (trimmed.width() < 2) {
      return plain;
    }
    if (!isSpacedThroughout(trimmed)) {
      boolean revealsQuotes =
          trimmed.count(Trial.Marks::quoted) > plain.count(Trial.Marks::quoted)
              && trimmed.broken() <= plain.broken();
      return revealsQuotes && trimmed.fit() >= plain.fit() ? trimmed : plain;
    }
    return isAligned(trimmed) ? run(plain.dialect().with(Trim.BOTH)) : trimmed;
  }

  /** Whether a space follows each delimiter of the first row, and nearly all of the others. */
  private static boolean isSpacedThroughout(Trial trimmed) {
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
  private static boolean isAligned(Trial trimmed) {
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

  private Trial withEscape(Dialect dialect) throws IOException {
    Trial plain = withTrim(run(dialect));
    if (options.given(CsvOptions.ESCAPE).isPresent() || !mayHold.test("\\")) {
      return plain;
    }
    Trial escaped = withTrim(run(dialect.with(Escape.BACKSLASH)));
    if (escaped.broken() != plain.broken()) {
      return escaped.broken() < plain.broken() ? escaped : plain;
    }
    boolean better =
        escaped.fit() > plain.fit()
            ? escaped.width() > 1 || plain.width() <= 1
            : escaped.fit() == plain.fit()
                && (escapesEveryBareQuote(plain)
                    || escaped.count(Trial.Marks::quoted) > plain.count(Trial.Marks::quoted));
    return better ? escaped : plain;
  }

  /** Whether unquoted cells hold quotes, and each of those follows a backslash. */
  private static boolean escapesEveryBareQuote(Trial plain) {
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
  private static boolean prefersSingleQuotes(Trial single, Trial usual) {
    if (single.count(Trial.Marks::quoted) == 0) {
      return false;
    }
    boolean usualQuotes = usual.count(Trial.Marks::quoted) > 0;
    if (single.broken() > 0) {
      return !usualQuotes
          && single.count(Trial.Marks::quoted) > 3 * single.broken() + 3
          && quotesByRule(single);
    }
    if (single.fit() != usual.fit()) {
      return single.fit() > usual.fit();
    }
    if (usualQuotes) {
      return single.count(Trial.Marks::quoted) > usual.count(Trial.Marks::quoted)
          && single.width() < usual.width();
    }
    return single.width() != usual.width() || quotesByRule(single) || quotesByNeed(single);
  }

  /** Whether a whole row is quoted, or every value of a column. */
  private static boolean quotesByRule(Trial single) {
    List<Trial.Marks> marks = single.marks();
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

  private static boolean quotesByNeed(Trial single) {
    return single.marks().stream().anyMatch(row -> row.quoted().intersects(row.escaped()))
        || (single.width() == 1
            && IntStream.range(0, single.table().size())
                .anyMatch(
                    i ->
                        single.marks().get(i).quoted().get(0)
                            && single.table().get(i).cell(0).matches("(?s).*[,;|\t].*")));
  }

  /** Text after a closing quote may mean that quotes are not escaped, or are plain text. */
  private Trial withBareQuotes(Trial faulty) throws IOException {
    Dialect dialect = faulty.dialect();
    if (options.given(CsvOptions.ESCAPE).isEmpty() && faulty.count(Trial.Marks::escaped) == 0) {
      Trial bare = run(dialect.with(Escape.NONE));
      if (bare.broken() == 0 && bare.fit() > faulty.fit() && !faulty.hasRunaway()) {
        return bare;
      }
    }
    // A quote that never closes is a fault, however well the rows fit without it.
    if (options.given(CsvOptions.QUOTE).isPresent()
        || faulty.count(Trial.Marks::quoted) > 0
        || faulty.hasRunaway()) {
      return faulty;
    }
    Trial unquoted = run(dialect.with(Quote.NONE));
    return unquoted.fit() == 1 && unquoted.width() == faulty.width() ? unquoted : faulty;
  }
}
