package crossdock.format.csv;

import crossdock.format.table.CellKind;
import crossdock.format.table.HeaderWords;
import crossdock.format.table.Heading;
import crossdock.format.table.SampleRow;
import crossdock.format.table.TableStart;
import crossdock.record.DataException;
import crossdock.record.Messages;
import crossdock.record.Position;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Chooses the delimiter by how consistently each candidate parses, or refuses to guess. */
final class DelimiterChoice {
  /** Delimiters that are believed wherever they give a table. */
  static final List<Delimiter> COMMON =
      List.of(Delimiter.COMMA, Delimiter.TAB, Delimiter.SEMICOLON, Delimiter.PIPE);

  private static final List<Delimiter> CONTROLS =
      List.of(Delimiter.of("\u0001"), Delimiter.of("\u001F"));

  /** Delimiters that are also common in text, and so need more evidence. */
  private static final List<Delimiter> RARE =
      List.of(
          Delimiter.COLON,
          Delimiter.of("^"),
          Delimiter.of("~"),
          Delimiter.SPACE,
          Delimiter.SPACES,
          Delimiter.GAPS);

  private static final Pattern HOLDS_COMMON = Pattern.compile("[,;|\t]");
  private static final Pattern CLOCK = Pattern.compile("\\b[0-2]\\d:[0-5]\\d\\b");

  private static final Pattern TELEPHONE = Pattern.compile("[+(0]\\d(?!.*  )[\\d ()-]{5,16}");

  private final DialectSearch trials;
  private final Predicate<String> mayHold;
  private final Delimiter usual;

  DelimiterChoice(DialectSearch trials, Predicate<String> mayHold, Delimiter usual) {
    this.trials = trials;
    this.mayHold = mayHold;
    this.usual = usual;
  }

  /** The best trial; that of {@link Delimiter#NONE} for a single column. */
  DialectScore choose(String start) throws IOException {
    for (Delimiter compound : CompoundDelimiters.candidates(start)) {
      DialectScore trial = trials.best(compound);
      if (CompoundDelimiters.isBelievable(trial)) {
        return trial;
      }
    }
    DialectScore single = chooseSingle();
    String text = single.dialect().delimiter().text();
    boolean doubled =
        (text.equals("|") || text.equals(":"))
            && single.table().stream().allMatch(DelimiterChoice::hasEmptyEvenCells);
    return doubled ? trials.best(Delimiter.of(text + text)) : single;
  }

  /** Whether the row reads as {@code a||b||c} does. */
  private static boolean hasEmptyEvenCells(SampleRow row) {
    return row.size() > 2
        && row.size() % 2 == 1
        && IntStream.range(0, row.size() / 2).allMatch(i -> row.cell(2 * i + 1).isEmpty())
        && !row.cell(0).isEmpty()
        && !row.is(SampleRow.Trait.LITERAL);
  }

  private DialectScore chooseSingle() throws IOException {
    List<DialectScore> common = ranked(Stream.concat(COMMON.stream(), CONTROLS.stream()).toList());
    DialectScore best = common.isEmpty() ? null : common.get(0);
    boolean table = best != null && !best.start().doubtful() && !isSentences(best);
    if (best != null && table && isBeyondDoubt(best)) {
      return unrivalled(common);
    }
    DialectScore lines = trials.best(Delimiter.NONE);
    if (table || !isLiteral(lines)) {
      for (DialectScore rare : ranked(RARE)) {
        if (best != null
            && table
            && cutsNumbersOf(rare, best)
            && !outdoes(rare, best)
            && isBelievable(rare, lines)) {
          throw twoWays(best, rare);
        }
        if ((best == null || !table || outdoes(rare, best)) && isBelievable(rare, lines)) {
          if (best != null
              && table
              && best.width() == 2
              && rare.score() <= best.score()
              && !explainsMoreQuotes(rare, best)) {
            throw twoWays(best, rare);
          }
          return rare;
        }
      }
    }
    if (table) {
      return unrivalled(common);
    }
    if (best != null && best.start().doubtful() && !isLiteral(lines) && !isPunctuation(best)) {
      throw doubtfulTop(best);
    }
    return lines;
  }

  private List<DialectScore> ranked(List<Delimiter> candidates) throws IOException {
    List<DialectScore> ranked = new ArrayList<>();
    DataException overLimit = null;
    for (Delimiter delimiter : candidates) {
      if (mayHold.test(delimiter.text())) {
        DialectScore trial = trials.best(delimiter);
        if (trial.rows().isEmpty() && COMMON.contains(delimiter)) {
          overLimit = trial.refusal();
        }
        if (trial.width() > 1 && trial.broken() < trial.table().size()) {
          ranked.add(trial);
        }
      }
    }
    if (overLimit != null && ranked.isEmpty()) {
      throw overLimit;
    }
    ranked.sort(Comparator.comparingDouble(DialectScore::score).reversed());
    return ranked;
  }

  private DialectScore unrivalled(List<DialectScore> ranked) {
    DialectScore best = ranked.get(0);
    for (DialectScore rival : ranked.subList(1, ranked.size())) {
      boolean level =
          rival.fit() >= best.fit()
              && rival.start().index() <= best.start().index()
              && rival.score() > best.score() - 0.5
              && rival.residue() <= 2.5 * best.residue();
      if (level) {
        // Tabs are seldom text, and a name such as .psv is given on purpose.
        return Stream.of(best, rival)
            .filter(each -> isDeliberate(each.dialect().delimiter()))
            .findFirst()
            .orElseThrow(() -> twoWays(best, rival));
      }
    }
    return best;
  }

  private boolean isDeliberate(Delimiter delimiter) {
    return delimiter.equals(Delimiter.TAB)
        || (delimiter.equals(usual) && !usual.equals(Delimiter.COMMA));
  }

  private static boolean isLiteral(DialectScore lines) {
    return !lines.rows().isEmpty()
        && lines.marks().get(0).quoted().get(0)
        && lines.broken() == 0
        && IntStream.range(0, lines.table().size())
            .noneMatch(
                i ->
                    !lines.marks().get(i).quoted().get(0)
                        && HOLDS_COMMON.matcher(lines.table().get(i).cell(0)).find())
        && lines.dialect().escape() != CsvDialect.Escape.NONE;
  }

  /** Whether the rows are lines of text, some of which happen to hold the delimiter. */
  private static boolean isSentences(DialectScore trial) {
    long single = trial.table().stream().filter(row -> row.size() == 1).count();
    return trial.start().heading() != Heading.EVIDENT
        && !HeaderWords.name(trial.table().get(0).cell(0))
        && trial.fit() < 0.7
        && 3 * single >= trial.table().size()
        && isSpacedOrNumbers(trial);
  }

  private static boolean isBeyondDoubt(DialectScore trial) {
    return trial.fit() >= 0.9
        && trial.start().index() == 0
        && (trial.table().get(0).is(SampleRow.Trait.LITERAL)
            || (trial.start().heading() == Heading.EVIDENT && trial.residue() < 0.05));
  }

  /** Whole numbers and dates tell against a delimiter that cuts them, as in {@code 1,5 2,5}. */
  private static boolean outdoes(DialectScore rare, DialectScore common) {
    return explainsMoreQuotes(rare, common)
        || rare.score() + 0.3 * rare.typedShare()
            > common.score() + 0.3 * common.typedShare() + 0.02;
  }

  /** Whether the one comma of each row, with no header to tell, may as well be a decimal comma. */
  private static boolean cutsNumbersOf(DialectScore rare, DialectScore common) {
    return common.dialect().delimiter().equals(Delimiter.COMMA)
        && common.width() == 2
        && common.start().heading() == Heading.ABSENT
        && rare.fit() == 1
        && rare.table().stream()
            .allMatch(row -> row.cells().stream().anyMatch(cell -> cell.matches("-?\\d+,\\d+")));
  }

  /**
   * Quotes that open and close at one delimiter, and at no other, show that it is the right one.
   */
  private static boolean explainsMoreQuotes(DialectScore rare, DialectScore common) {
    return rare.fit() == 1
        && rare.start().index() <= common.start().index()
        && rare.count(DialectScore.Marks::quoted) > 0
        && (common.count(DialectScore.Marks::quoted) == 0
            || common.dialect().escape() == CsvDialect.Escape.NONE)
        && common.start().heading() == Heading.ABSENT;
  }

  /** Whether the delimiter, which the first line lacks, is just part of one column's values. */
  private boolean isPunctuation(DialectScore trial) {
    if (hasColumnsOfItsOwn(trial)) {
      return false;
    }
    long cut = trial.rows().stream().filter(row -> row.size() > 1).count();
    return isSpacedOrNumbers(trial)
        || (!trial.dialect().delimiter().equals(usual) && 2 * cut <= trial.rows().size());
  }

  /**
   * Whether every row is cut alike, into parts that look like columns: a count from row to row, or
   * figures beside words. A decimal comma or a name such as {@code Lee, Ann} gives neither.
   */
  private static boolean hasColumnsOfItsOwn(DialectScore trial) {
    List<SampleRow> table = trial.table();
    if (table.size() < 2 || trial.fit() < 1) {
      return false;
    }
    List<SampleRow> records =
        table.subList(trial.start().heading() == Heading.ABSENT ? 0 : 1, table.size());
    boolean counts =
        records.size() > 1
            && IntStream.range(0, records.size())
                .allMatch(i -> records.get(i).cell(0).equals(Integer.toString(i + 1)));
    long figures =
        IntStream.range(0, trial.width())
            .filter(i -> records.stream().allMatch(row -> CellKind.of(row.cell(i)).isTyped()))
            .count();
    boolean numbers =
        records.stream().allMatch(row -> CellKind.of(String.join(",", row.cells())).isNumber());
    boolean dates =
        records.stream()
            .allMatch(row -> CellKind.of(String.join(",", row.cells())) == CellKind.DATE);
    String top = trial.rows().get(0).cell(0);
    boolean titled = top.contains(" ") && !HeaderWords.name(top) && !top.endsWith(")");
    return numbers ? counts || titled : figures > 0 && !dates;
  }

  private static boolean isSpacedOrNumbers(DialectScore trial) {
    String delimiter = trial.dialect().delimiter().text();
    if (trial.count(DialectScore.Marks::quoted) > 0 && trial.fit() == 1) {
      return false;
    }
    for (int i = 0; i < trial.table().size(); i++) {
      SampleRow row = trial.table().get(i);
      boolean spaced = DialectScore.isSpaced(row) || !trial.marks().get(i).indented().isEmpty();
      String line = String.join(delimiter, row.cells());
      boolean number =
          CellKind.of(line).isNumber()
              && (row.size() == 2 || line.matches("[^,]*(,\\d{3}[^,]*){1,6}"));
      if (row.extent() > 1 && !spaced && !number) {
        return false;
      }
    }
    return true;
  }

  private static boolean isBelievable(DialectScore rare, DialectScore lines) {
    List<SampleRow> table = rare.table();
    List<String> texts = lines.rows().stream().limit(40).map(row -> row.cell(0)).toList();
    if (rare.fit() == 1
        && !rare.start().doubtful()
        && rare.start().heading() == Heading.EVIDENT
        && !rare.marks().get(0).quoted().isEmpty()) {
      return true;
    }
    if (rare.start().doubtful()
        || isMostly(texts, 0.6, TELEPHONE.asMatchPredicate())
        || isMostly(texts, 0.5, text -> CellKind.of(text).isTyped())) {
      return false;
    }
    if (rare.fit() == 1 && rare.count(DialectScore.Marks::quoted) > 0) {
      return true;
    }
    boolean evident = rare.start().heading() == Heading.EVIDENT;
    if (table.size() < 2 || (rare.start().index() > 0 && !evident && !isNumbers(table))) {
      return false;
    }
    boolean fits = rare.fit() >= (evident ? 0.65 : 0.9);
    if (rare.dialect().delimiter().text().startsWith(" ")) {
      return isNumbers(table) || (fits && isSpacedTable(rare, evident));
    }
    boolean punctuation =
        isMostly(
                table,
                0.5,
                row -> DialectScore.isSpaced(row) || row.cell(1).matches("(?s)[/\\\\].*"))
            || rare.dialect().trim() != CsvDialect.Trim.NONE
            || isMostly(texts, 0.9, CLOCK.asPredicate());
    return fits && (evident || !punctuation);
  }

  private static boolean isNumbers(List<SampleRow> table) {
    List<String> cells =
        table.stream().skip(1).limit(40).flatMap(row -> row.cells().stream()).toList();
    return isMostly(table, 0.9, row -> row.size() > 1)
        && table.get(0).size() >= TableStart.usualWidth(table) - 1
        && isMostly(cells, 0.9, DelimiterChoice::isQuantity);
  }

  /** A number that is not a part of a telephone or account number. */
  private static boolean isQuantity(String cell) {
    return CellKind.of(cell).isNumber() && !cell.matches("[0+(]\\d+\\)?");
  }

  /** Tells columns parted by spaces from one column of several words. */
  private static boolean isSpacedTable(DialectScore rare, boolean evident) {
    List<SampleRow> table = rare.table();
    SampleRow first = table.get(0);
    if (rare.dialect().delimiter().equals(Delimiter.GAPS)
        || (rare.dialect().delimiter().run() && rare.count(DialectScore.Marks::indented) > 1)) {
      return true;
    }
    if (rare.start().heading() == Heading.ABSENT) {
      long typed = first.cells().stream().filter(cell -> CellKind.of(cell).isTyped()).count();
      long quantities = first.cells().stream().filter(DelimiterChoice::isQuantity).count();
      if (typed > 1 && (quantities > 0 || typed < first.size()) && rare.fit() == 1) {
        return true;
      }
    }
    if (first.cells().stream().allMatch(HeaderWords::name) && (first.size() > 2 || evident)) {
      return true;
    }
    String heading = String.join(" ", first.cells());
    if (HeaderWords.name(heading) && first.size() == 2 && !first.cell(0).equalsIgnoreCase("id")) {
      if (!evident || first.cell(1).equalsIgnoreCase("name")) {
        return false;
      }
    }
    boolean prose = table.stream().anyMatch(row -> String.join(" ", row.cells()).contains(", "));
    if (!evident && !prose && rare.fit() == 1 && table.size() > 2) {
      throw new DataException(
              "it may be %s parted by spaces, or one column of several words"
                  .formatted(Messages.count(rare.width(), "column")))
          .advise("use --in delimiter=space or delimiter=none");
    }
    return evident;
  }

  private static <T> boolean isMostly(List<T> items, double share, Predicate<T> test) {
    return items.stream().filter(test).count() >= share * items.size();
  }

  private static DataException twoWays(DialectScore one, DialectScore other) {
    String first = one.dialect().delimiter().spelled();
    String second = other.dialect().delimiter().spelled();
    return new DataException("its delimiter may as well be " + first + " as " + second)
        .advise("use --in delimiter=" + first + " or delimiter=" + second);
  }

  private static DataException doubtfulTop(DialectScore trial) {
    SampleRow wide = trial.table().get(0);
    return new DataException(
            "this row has %s but %s above has one, which may be a title or the only column's name"
                .formatted(
                    Messages.count(wide.size(), "value"), "line " + trial.rows().get(0).number()))
        .at(Position.line(wide.number()))
        .advise(
            "use --in skip=%d for a title, or delimiter=none for one column"
                .formatted(wide.number() - 1));
  }
}
