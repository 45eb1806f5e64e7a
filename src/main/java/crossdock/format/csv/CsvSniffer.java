package crossdock.format.csv;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import crossdock.format.ByteSource;
import crossdock.format.Findings;
import crossdock.format.Limits;
import crossdock.format.LineTally;
import crossdock.format.Omission;
import crossdock.format.Option;
import crossdock.format.Options;
import crossdock.format.Reading;
import crossdock.format.csv.CsvDialect.Escape;
import crossdock.format.csv.CsvDialect.Quote;
import crossdock.format.csv.CsvDialect.Trim;
import crossdock.format.table.CellKind;
import crossdock.format.table.HeaderTiers;
import crossdock.format.table.HeaderWords;
import crossdock.format.table.Heading;
import crossdock.format.table.SampleRow;
import crossdock.format.table.TableStart;
import crossdock.record.DataException;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Settles an input's {@link CsvLayout}. Its start decides, as a later row that disagrees is an
 * error; what a later row could change without one is checked on the whole input.
 */
final class CsvSniffer {
  private static final int START_SIZE = 128 * 1024;
  private static final Pattern SEPARATOR_LINE =
      Pattern.compile("(?i)sep=([^\r\n\"])\\1*+(?:[\r\n]|\\z)");

  private final ByteSource text;
  private final Delimiter usual;
  private final Options options;
  private final Limits limits;

  /** A character for each byte, which is quicker to make and to search than the text. */
  private final String start;

  private final boolean startTells;
  private final @Nullable Delimiter announced;
  private final boolean named;
  private final long skip;
  private final DialectScore trial;

  /** Tries the start of the text, and refuses it if it can be read in two ways. */
  CsvSniffer(CsvText input, Delimiter usual, Options options, Limits limits) throws IOException {
    this.text = input.bytes();
    this.named = input.delimiter() != null;
    this.usual = usual;
    this.options = options;
    this.limits = limits;
    long size = text.size();
    byte[] bytes;
    try (InputStream in = text.open()) {
      bytes = in.readNBytes((int) Math.min(START_SIZE, size));
    }
    start = new String(bytes, ISO_8859_1);
    startTells =
        size <= START_SIZE
            || start
                .lines()
                .filter(line -> !line.isBlank() && !line.startsWith("#"))
                .skip(10)
                .findAny()
                .isPresent();
    Matcher separator =
        SEPARATOR_LINE.matcher(start.startsWith("=", 3) ? new String(bytes, UTF_8) : "");
    announced = separator.lookingAt() ? Delimiter.of(separator.group(1)) : null;
    skip = options.given(CsvOptions.SKIP).orElse(announced == null ? 0 : 1);
    Delimiter known =
        options.given(CsvOptions.DELIMITER).orElse(named ? input.delimiter() : announced);
    trial = choose(new DialectSearch(text, this::mayHold, skip, options, limits), known);
  }

  private DialectScore choose(DialectSearch trials, @Nullable Delimiter known) throws IOException {
    DialectScore best =
        known == null
            ? new DelimiterChoice(trials, this::mayHold, usual).choose(start)
            : trials.best(known);
    boolean headless = best.start().heading() == Heading.ABSENT;
    boolean overruled = options.given(CsvOptions.HEADER).equals(Optional.of(headless));
    if (best.start().doubtful() || (overruled && best.start().index() > 0)) {
      return trials.run(best.dialect(), false);
    }
    return best;
  }

  /** Spares the trial of what the first rows lack. They may lie beyond a long run of comments. */
  private boolean mayHold(String part) {
    return !startTells || start.contains(new String(part.getBytes(UTF_8), ISO_8859_1));
  }

  /** The reading of the input's start that was chosen. */
  DialectScore trial() {
    return trial;
  }

  /** Completes the layout. */
  CsvLayout settle(boolean mayHoldBackslash, long footerStart) throws IOException {
    DataException refusal = trial.refusal();
    if (refusal != null && trial.rows().isEmpty()) {
      throw refusal;
    }
    if (trial.rows().isEmpty()) {
      return CsvLayout.below(skip, trial.dialect());
    }
    CsvLayout layout = ofStart(footerStart);
    return withWholeWidth(mayHoldBackslash ? withLateEscapes(layout) : layout);
  }

  /** The rows that name the columns. A header's upper rows show that there is one. */
  private HeaderTiers tiers() {
    int index = trial.start().index();
    HeaderTiers tiers = HeaderTiers.of(trial.rows(), index, options);
    boolean found = named || tiers.count() > 1 || trial.start().heading() != Heading.ABSENT;
    return options.given(CsvOptions.HEADER).orElse(found) ? tiers : new HeaderTiers(index, 0);
  }

  private CsvLayout ofStart(long footerStart) throws IOException {
    HeaderTiers tiers = tiers();
    List<SampleRow> rows = trial.rows();
    List<SampleRow> header =
        List.copyOf(rows.subList(tiers.index(), tiers.index() + tiers.count()));
    List<SampleRow> body = rows.subList(tiers.index() + tiers.count(), rows.size());
    SampleRow first = rows.get(tiers.index());
    // Blank rows and comments at the top are left to the reader, which knows them anywhere.
    long above = tiers.index() > 0 || !header.isEmpty() ? first.number() - 1 : skip;
    if (!header.isEmpty() && first.is(SampleRow.Trait.BROKEN)) {
      try (CsvRowReader broken = rows(CsvLayout.below(above, trial.dialect()))) {
        broken.advance();
        throw CsvReader.quoteFault(broken.row(), limits);
      }
    }
    int width =
        header.stream()
            .mapToInt(SampleRow::size)
            .max()
            .orElseGet(
                () -> Math.max(first.size(), TableStart.usualWidth(TableStart.upToBlank(body))));
    List<Integer> formulas =
        options.get(CsvOptions.KEEP_FORMULAS) || !mayHold("=")
            ? List.of()
            : FormulaText.columns(body, width);
    return new CsvLayout(
        trial.dialect(), above, header, width, mostCells(body, width), footerStart, formulas);
  }

  /**
   * Blank cells beyond the last column are harmless if that column is never blank, or as far as
   * most rows have them. Otherwise they may be what a delimiter inside a value pushed out.
   */
  private static int mostCells(List<SampleRow> body, int width) {
    List<SampleRow> spare =
        body.stream().filter(row -> row.size() > width && row.extent() <= width).toList();
    long fitting = body.stream().filter(row -> row.size() == width).count();
    if (fitting + spare.size() > 2
        && body.stream().noneMatch(row -> row.size() > 1 && row.extent() < width)) {
      return Integer.MAX_VALUE;
    }
    return spare.size() > fitting ? TableStart.usualWidth(spare) : width;
  }

  /** Backslash escapes may first appear far down. */
  private CsvLayout withLateEscapes(CsvLayout layout) throws IOException {
    CsvDialect dialect = layout.dialect();
    if (trial.isWhole()
        || options.given(CsvOptions.ESCAPE).isPresent()
        || dialect.escape() != Escape.DOUBLED
        || dialect.quote() == Quote.NONE
        || !Backslashes.precede(dialect.quote().code(), text)) {
      return layout;
    }
    CsvLayout escaped = layout.with(dialect.with(Escape.BACKSLASH));
    long misfits = misfits(layout);
    return misfits > 0 && misfits(escaped) < misfits ? escaped : layout;
  }

  private long misfits(CsvLayout layout) throws IOException {
    long misfits = 0;
    try (CsvRowReader rows = rows(layout)) {
      while (rows.next()) {
        misfits +=
            rows.row().fault() != null || rows.row().cells().size() != layout.width() ? 1 : 0;
      }
    }
    return misfits;
  }

  /**
   * Drops last columns that have neither a name nor any value, and adds those the user asks for.
   */
  private CsvLayout withWholeWidth(CsvLayout layout) throws IOException {
    boolean keeps = options.get(CsvOptions.EXTRA_VALUES) == CsvOptions.ExtraValues.KEEP;
    int least = trial.marks().get(0).extent();
    if (layout.header().size() > 1) {
      least = layout.header().stream().mapToInt(SampleRow::extent).max().orElseThrow();
    } else if (layout.header().isEmpty()) {
      boolean nulls = options.get(CsvOptions.NULLS) == CsvOptions.Nulls.UNQUOTED;
      least = Math.max(least, layout.width() - (nulls ? 0 : 1));
    }
    if (least == layout.width() && !keeps) {
      return layout;
    }
    int width = least;
    try (CsvRowReader rows = rows(layout)) {
      while ((keeps || width < layout.width()) && rows.next()) {
        CsvCells cells = rows.row().cells();
        if (keeps || cells.size() <= layout.width()) {
          width = Math.max(width, cells.extent());
        }
      }
    }
    return layout.withWidth(width, keeps ? Integer.MAX_VALUE : layout.mostCells());
  }

  private CsvRowReader rows(CsvLayout layout) throws IOException {
    return new CsvRowReader(text, layout, options, limits);
  }

  /** Tells what was guessed for the layout of the first table. */
  void report(CsvLayout layout, Reading reading) {
    Findings findings = reading.findings();
    CsvDialect dialect = layout.dialect();
    Delimiter delimiter = dialect.delimiter();
    boolean plainLines =
        delimiter.equals(Delimiter.NONE)
            && trial.rows().stream().noneMatch(row -> row.cell(0).matches("(?s).*[,;|\t: ].*"));
    boolean expected = delimiter.equals(usual) || announced != null || plainLines;
    note(findings, CsvOptions.DELIMITER, delimiter.spelled(), expected);
    note(
        findings, CsvOptions.QUOTE, Option.spell(dialect.quote()), dialect.quote() == Quote.DOUBLE);
    note(
        findings,
        CsvOptions.ESCAPE,
        Option.spell(dialect.escape()),
        dialect.escape() == Escape.DOUBLED);
    note(findings, CsvOptions.TRIM, Option.spell(dialect.trim()), dialect.trim() == Trim.NONE);
    if (!trial.rows().isEmpty()) {
      note(
          findings,
          CsvOptions.HEADER,
          String.valueOf(!layout.header().isEmpty()),
          isPlainlyNamed(layout));
    }
    findings.settle(CsvOptions.SKIP, String.valueOf(layout.skip()));
    HeaderTiers.report(layout.header().size(), reading, "");
    if (layout.skip() > 0) {
      boolean given = options.given(CsvOptions.SKIP).isPresent();
      LineTally above = new LineTally("line");
      above.add(1, new String(start.lines().findFirst().orElse("").getBytes(ISO_8859_1), UTF_8));
      above.addRange(2, layout.skip());
      findings.passOver(
          Omission.of("leading line", above, "skip=0"),
          given
              ? ""
              : "passed over " + above.places() + " above the table (skip=" + layout.skip() + ")");
    }
  }

  private boolean isPlainlyNamed(CsvLayout layout) {
    if (layout.header().size() != 1 || named || trial.table().get(0).is(SampleRow.Trait.LITERAL)) {
      return !layout.header().isEmpty();
    }
    List<String> header = layout.header().get(0).cells();
    return header.stream().noneMatch(name -> CellKind.of(name).isNumber())
        && (trial.start().heading() == Heading.EVIDENT
            || header.stream().anyMatch(HeaderWords::name));
  }

  private void note(Findings findings, Option<?> option, String value, boolean expected) {
    if (expected || options.given(option).isPresent()) {
      findings.settle(option, value);
    } else {
      findings.guess(option, value);
    }
  }
}
