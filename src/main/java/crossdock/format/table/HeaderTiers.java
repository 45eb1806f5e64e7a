package crossdock.format.table;

import crossdock.format.Options;
import crossdock.format.Reading;
import crossdock.format.table.SampleRow.Trait;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.IntStream;

/**
 * A header of one or more rows, of which the upper ones name groups of columns.
 *
 * @param index of its first row among the rows that were judged
 */
public record HeaderTiers(int index, int count) {
  private static final int MOST_ROWS = 3;

  /** The header at a table's start. Its upper rows may have been taken for titles. */
  public static HeaderTiers of(List<SampleRow> rows, int start, Options options) {
    Optional<Integer> given = options.given(TableOptions.HEADER_ROWS);
    if (given.equals(Optional.of(1)) || rows.get(start).is(Trait.LITERAL)) {
      return new HeaderTiers(start, Math.min(given.orElse(1), rows.size() - start));
    }
    for (int count = given.orElse(MOST_ROWS); count > given.map(n -> n - 1).orElse(1); count--) {
      for (int top = Math.max(0, start - count + 1); top <= start; top++) {
        if (top + count < rows.size() && areTiers(rows, top, count)) {
          return new HeaderTiers(top, count);
        }
      }
    }
    return new HeaderTiers(start, Math.min(given.orElse(1), rows.size() - start));
  }

  private static boolean areTiers(List<SampleRow> rows, int top, int count) {
    List<SampleRow> tiers = rows.subList(top, top + count);
    SampleRow first = tiers.get(0);
    SampleRow lowest = tiers.get(count - 1);
    if (lowest.number() != first.number() + count - 1 || first.size() < lowest.extent() - 1) {
      return false;
    }
    for (int i = 0; i < count - 1; i++) {
      if (groups(tiers.get(i), lowest) == 0 || !holdsLabels(tiers.get(i))) {
        return false;
      }
    }
    List<String> lowNames = lowest.filled();
    List<String> names = names(tiers, Math.max(first.extent(), lowest.extent()));
    boolean repeats = Set.copyOf(lowNames).size() < lowNames.size();
    List<String> typed = lowNames.stream().filter(cell -> CellKind.of(cell).isTyped()).toList();
    if (!typed.stream().allMatch(cell -> repeats && Heading.isYear(cell))
        || names.contains("")
        || Set.copyOf(names).size() < names.size()) {
      return false;
    }
    boolean namedAbove = lowNames.size() < names.size();
    boolean indented = first.cell(0).isEmpty() && groups(first, lowest) > 1;
    if (Heading.of(rows.subList(top + count - 1, rows.size())) == Heading.EVIDENT) {
      return repeats || namedAbove || indented;
    }
    return typed.isEmpty()
        && repeats
        && (namedAbove || indented)
        && groups(tiers.get(count - 2), lowest) > 1;
  }

  /** A lone first cell is a title, and a label with a colon or a date belongs to a note. */
  private static boolean holdsLabels(SampleRow row) {
    return row.extent() > 1
        && row.filled().stream()
            .allMatch(
                cell ->
                    !cell.endsWith(":")
                        && (!CellKind.of(cell).isTyped()
                            || cell.matches("(19|20)\\d\\d(-\\d\\d)?")));
  }

  /** The number of cells that stand for the next column too, where both have names below them. */
  private static long groups(SampleRow row, SampleRow lowest) {
    return IntStream.range(0, row.extent())
        .filter(i -> !row.cell(i).isEmpty() && (i == 0 || !row.cell(i).equals(row.cell(i - 1))))
        .filter(i -> row.cell(i + 1).isEmpty() || row.cell(i + 1).equals(row.cell(i)))
        .filter(i -> !lowest.cell(i).isEmpty() && !lowest.cell(i + 1).isEmpty())
        .count();
  }

  /**
   * The names of so many columns. One in a group is named as a nested field is: {@code Q1.Jan}. A
   * group runs to the right over empty cells, until one of its row or of a higher one starts.
   */
  public static List<String> names(List<SampleRow> tiers, int width) {
    return names(tiers, width, true);
  }

  /** As above, but a group runs over empty cells only if {@code spreads}. */
  public static List<String> names(List<SampleRow> tiers, int width, boolean spreads) {
    SampleRow lowest = tiers.get(tiers.size() - 1);
    if (tiers.size() == 1) {
      return lowest.cells();
    }
    String[] open = new String[tiers.size()];
    Arrays.fill(open, "");
    List<String> names = new ArrayList<>();
    for (int column = 0; column < width; column++) {
      boolean ended =
          !spreads
              || lowest.cell(column).isEmpty()
              || lowest.cell(Math.max(0, column - 1)).isEmpty();
      StringJoiner name = new StringJoiner(".");
      for (int i = 0; i < open.length; i++) {
        String cell = tiers.get(i).cell(column);
        String before = open[i];
        open[i] = !cell.isEmpty() || ended || i == open.length - 1 ? cell : before;
        ended |= !open[i].equals(before);
        if (!open[i].isEmpty()) {
          name.add(open[i]);
        }
      }
      names.add(name.toString());
    }
    return names;
  }

  /** Notes the number of rows as an option, and tells users if it was a guess. */
  public static void report(int count, Reading reading, String prefix) {
    if (count > 1 && prefix.isEmpty()) {
      reading.findings().settle(TableOptions.HEADER_ROWS, Integer.toString(count));
    }
    if (count > 1 && reading.options().given(TableOptions.HEADER_ROWS).isEmpty()) {
      String rows = count == 2 ? "two" : Integer.toString(count);
      reading
          .findings()
          .remark(prefix + "joined " + rows + " rows into the header (headerRows=" + count + ")");
    }
  }
}
