package crossdock.format.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Whether a row names the columns, judged by how it differs from the rows below it. */
public enum Heading {
  /** It holds names above columns of numbers, dates or the like. */
  EVIDENT,
  /** The rows do not tell. Most tables have a header, so it is taken for one. */
  ASSUMED,
  /** It is like the rows below it. */
  ABSENT;

  private static final int ROWS_COMPARED = 40;
  private static final int COLUMNS_COMPARED = 200;
  private static final Pattern YEAR = Pattern.compile("(?:18|19|20|21)\\d\\d");
  private static final Pattern DIGITS = Pattern.compile("\\d+");

  private enum Vote {
    NAME,
    VALUE,
    /** Text that is repeated below, or is built like the text below. */
    ALIKE,
    NONE
  }

  /** Judges the first of these rows. */
  public static Heading of(List<SampleRow> rows) {
    SampleRow first = rows.get(0);
    boolean underlined =
        first.is(SampleRow.Trait.UNDERLINED) && !ColumnProfile.isFigure(first.cell(0));
    if (underlined || first.is(SampleRow.Trait.LITERAL)) {
      return EVIDENT;
    }
    List<SampleRow> body =
        rows.stream()
            .filter(row -> !row.cells().equals(first.cells()) && !row.is(SampleRow.Trait.BROKEN))
            .limit(ROWS_COMPARED)
            .toList();
    boolean allNames =
        first.cells().stream()
            .limit(COLUMNS_COMPARED)
            .noneMatch(cell -> CellKind.of(cell).isTyped());
    List<Vote> votes = new ArrayList<>();
    List<Integer> numbered = new ArrayList<>();
    for (int column = 0; column < Math.min(first.size(), COLUMNS_COMPARED); column++) {
      votes.add(vote(first.cell(column), values(body, column)));
      if (allNames && votes.get(column) == Vote.NAME) {
        // Only a cell that looks like a value could vote against it.
        return EVIDENT;
      }
      if (votes.get(column) == Vote.VALUE && first.cell(column).matches("\\d{1,9}")) {
        numbered.add(column);
      }
    }
    if (isSeriesOfLabels(first, firstCycle(first, numbered), body)) {
      return EVIDENT;
    }
    int names = Collections.frequency(votes, Vote.NAME);
    int values = Collections.frequency(votes, Vote.VALUE);
    if (names > 0 && values == 0) {
      return EVIDENT;
    }
    if (names > 0) {
      boolean oddCell = values > 2 * names && votes.indexOf(Vote.NAME) > 0;
      boolean record =
          (oddCell && !HeaderWords.occurIn(first))
              || (names == 1 && isLabelledAmount(first, votes));
      return record ? ABSENT : ASSUMED;
    }
    if (values == 0 && !votes.contains(Vote.ALIKE)) {
      return ASSUMED;
    }
    long known = first.cells().stream().filter(HeaderWords::name).count();
    boolean led = votes.get(0) == Vote.NONE && HeaderWords.name(first.cell(0));
    if (values == 0 && known == first.size()) {
      return ASSUMED;
    }
    // A list of settings has such words all down its first column.
    boolean knownBelow =
        3 * values(body, 0).stream().filter(HeaderWords::name).count() > body.size();
    return !knownBelow && (led || known > values) ? ASSUMED : ABSENT;
  }

  static boolean isYear(String cell) {
    return YEAR.matcher(cell).matches();
  }

  /** Whether a gap parts a label from a value like those below, as in an opening balance. */
  private static boolean isLabelledAmount(SampleRow row, List<Vote> votes) {
    return IntStream.range(1, votes.size())
        .anyMatch(
            i -> votes.get(i) == Vote.VALUE && row.cell(i - 1).isEmpty() && !isYear(row.cell(i)));
  }

  /** The first group of the columns, if the same years head each group; else all of them. */
  private static List<Integer> firstCycle(SampleRow row, List<Integer> columns) {
    List<String> labels = columns.stream().map(row::cell).toList();
    int period = (int) labels.stream().distinct().count();
    boolean cyclic =
        period > 1
            && labels.size() % period == 0
            && labels.stream().allMatch(Heading::isYear)
            && IntStream.range(period, labels.size())
                .allMatch(i -> labels.get(i).equals(labels.get(i - period)));
    return cyclic ? columns.subList(0, period) : columns;
  }

  private static List<String> values(List<SampleRow> body, int column) {
    return body.stream().map(row -> row.cell(column)).filter(cell -> !cell.isEmpty()).toList();
  }

  private static Vote vote(String cell, List<String> below) {
    CellKind kind = CellKind.of(cell);
    if (kind == CellKind.VOID) {
      return Vote.NONE;
    }
    List<CellKind> kinds =
        below.stream().map(CellKind::of).filter(each -> each != CellKind.VOID).toList();
    long typed = kinds.stream().filter(CellKind::isTyped).count();
    boolean mostlyTyped = typed > 0 && 3 * typed >= 2L * kinds.size();
    if (kind == CellKind.TEXT) {
      if (mostlyTyped) {
        return Vote.NAME;
      }
      return resembles(cell, below) ? Vote.ALIKE : Vote.NONE;
    }
    if (kinds.isEmpty()) {
      return kind == CellKind.FLAG ? Vote.NONE : Vote.VALUE;
    }
    if (kinds.stream().anyMatch(kind::isLike)) {
      return Vote.VALUE;
    }
    return mostlyTyped ? Vote.NAME : Vote.NONE;
  }

  private static boolean resembles(String cell, List<String> below) {
    if (below.contains(cell)) {
      return true;
    }
    long digits = cell.chars().filter(Character::isDigit).count();
    if (digits == 0 || below.isEmpty()) {
      return false;
    }
    UnaryOperator<String> build =
        digits > 2
            ? text -> DIGITS.matcher(text).replaceAll("9").replaceAll("\\p{Lu}", "A")
            : text -> DIGITS.matcher(text).replaceAll("9");
    String own = build.apply(cell);
    return 2 * below.stream().map(build).filter(own::equals).count() > below.size();
  }

  /** Whether whole numbers above numbers are labels all the same: years, or an even scale. */
  private static boolean isSeriesOfLabels(
      SampleRow first, List<Integer> columns, List<SampleRow> body) {
    List<String> below = columns.stream().flatMap(at -> values(body, at).stream()).toList();
    int[] labels = columns.stream().map(first::cell).mapToInt(Integer::parseInt).toArray();
    int[] steps = IntStream.range(1, labels.length).map(i -> labels[i] - labels[i - 1]).toArray();
    if (labels.length == 0
        || first.cells().stream().anyMatch(cell -> CellKind.of(cell) == CellKind.DECIMAL)
        || !(IntStream.of(steps).allMatch(by -> by > 0)
            || IntStream.of(steps).allMatch(by -> by < 0))) {
      return false;
    }
    if (columns.stream().allMatch(at -> YEAR.matcher(first.cell(at)).matches())) {
      if (labels.length == 1) {
        return !below.isEmpty()
            && below.stream().allMatch(cell -> CellKind.of(cell) == CellKind.DECIMAL);
      }
      return IntStream.of(steps).allMatch(by -> Math.abs(by) <= 25)
          && 2 * below.stream().filter(YEAR.asMatchPredicate()).count() <= below.size();
    }
    if (steps.length == 0 || IntStream.of(steps).distinct().count() > 1 || below.isEmpty()) {
      return false;
    }
    boolean counting = steps[0] == 1 && labels[0] <= 1;
    if (counting && columns.get(0) == 1 && first.cell(0).isEmpty()) {
      return values(body, 0).size() == body.size();
    }
    return (labels.length > 2 || (counting && labels[0] == 0 && body.size() > 2))
        && below.stream().allMatch(cell -> CellKind.of(cell) == CellKind.DECIMAL);
  }
}
