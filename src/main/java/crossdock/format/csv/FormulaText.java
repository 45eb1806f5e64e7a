package crossdock.format.csv;

import crossdock.format.table.SampleRow;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A cell such as {@code ="007"}, by which a file keeps a spreadsheet from dropping the zeros. */
final class FormulaText {
  private static final Pattern WRAPPED = Pattern.compile("=\"((?:[^\"]|\"\")*+)\"");

  private FormulaText() {}

  /** The text inside, if the cell is one. */
  static Optional<String> of(String cell) {
    Matcher wrapped = WRAPPED.matcher(cell);
    return wrapped.matches()
        ? Optional.of(wrapped.group(1).replace("\"\"", "\""))
        : Optional.empty();
  }

  /**
   * The columns that hold only such cells. One that stood in quotes of its own may be meant as it
   * is, so it counts only in such a column.
   */
  static List<Integer> columns(List<SampleRow> records, int width) {
    List<SampleRow> whole = records.stream().filter(row -> row.size() >= width).limit(100).toList();
    return IntStream.range(0, width)
        .filter(i -> whole.stream().anyMatch(row -> row.cells().get(i).startsWith("=\"")))
        .filter(
            i ->
                whole.stream()
                    .allMatch(row -> row.cell(i).isEmpty() || of(row.cell(i)).isPresent()))
        .boxed()
        .toList();
  }
}
