package crossdock.format.csv;

import static java.util.Objects.requireNonNull;

import crossdock.format.table.Footers;
import crossdock.format.table.RuledLines;
import crossdock.record.DataException;
import crossdock.record.Position;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A table that was printed for the eye, with a ruled line below its header: by psql, mysql, sqlcmd,
 * SQL*Plus, SAP or as Markdown. Its lines are cut where the header's bars or the rule's gaps are.
 */
final class RuledTable implements CsvText.Rewriting {
  private static final String BARS = "|│┃║";
  private static final Pattern GAPPED_RULE =
      Pattern.compile(" *+[-=]++(?:(?:[,;|\t]| ++)[-=]++)++ *+");
  private static final Pattern GAP = Pattern.compile("(?<=[-=])[^-=](?= *+[-=])");
  private static final int MOST_TITLES = 30;
  private static final int LINES_EXAMINED = 100;
  private static final int TAB_STOP = 8;

  /** Where the columns part; null above the first header. */
  private int @Nullable [] borders;

  private boolean barred;
  private boolean boxed;
  private char separator;

  /** Whether the lines are those between the rule and the row count of a single column. */
  private boolean inColumn;

  /** Whether the start of a text is such a table. */
  static boolean isIn(String sample) {
    List<String> lines = sample.lines().limit(LINES_EXAMINED).toList();
    for (int i = 0; i + 1 < Math.min(lines.size(), MOST_TITLES); i++) {
      if (!RuledLines.isRule(lines.get(i + 1))) {
        continue;
      }
      RuledTable table = new RuledTable();
      List<String> below = lines.subList(i + 2, lines.size());
      if (table.takeColumns(expanded(lines.get(i)), lines.get(i + 1))) {
        return isTitles(lines.subList(0, i), lines.get(i)) && table.explains(lines.get(i), below);
      }
    }
    return false;
  }

  /** Lines with as many bars are rows, so the rule does not stand below a header. */
  private static boolean isTitles(List<String> above, String header) {
    int bars = bars(header).length;
    return above.stream()
        .noneMatch(line -> bars > 0 && bars(line).length == bars && !RuledLines.isRule(line));
  }

  /** Without padding, it is delimited text that has a rule in it. */
  private boolean explains(String header, List<String> below) {
    List<String> rows =
        below.stream()
            .takeWhile(line -> !line.isBlank() && !Footers.isStockPhrase(line.strip()))
            .filter(line -> !RuledLines.isRule(line))
            .map(RuledTable::expanded)
            .toList();
    boolean padded =
        Stream.concat(Stream.of(header), rows.stream())
            .anyMatch(line -> line.contains(" " + separator) || line.contains(separator + " "));
    if (barred) {
      return boxed || header.contains(separator + " ") || header.contains(" " + separator);
    }
    if (requireNonNull(borders).length == 0) {
      return below.stream().anyMatch(RuledLines::isRowCount)
          && rows.stream().allMatch(line -> line.startsWith(" "));
    }
    return padded && 10 * rows.stream().filter(this::fits).count() >= 9L * rows.size();
  }

  private boolean takeColumns(String header, String rule) {
    if (header.isBlank() || RuledLines.isRule(header) || !RuledLines.isRule(rule)) {
      return false;
    }
    int[] bars = bars(header);
    if (bars.length > 0) {
      String bare = header.strip();
      boolean box = isBar(bare.charAt(0)) && isBar(bare.charAt(bare.length() - 1));
      // A box of one cell is a title if the rule has more columns, or shows none.
      if (box && bars.length < 3 && rule.chars().filter(c -> c == '+').count() != 2) {
        return false;
      }
      return take(bars, header.charAt(bars[0]), true, box);
    }
    if (GAPPED_RULE.matcher(rule).matches() && rule.indexOf('\t') < 0) {
      int[] gaps = GAP.matcher(rule).results().mapToInt(MatchResult::start).toArray();
      char gap = rule.charAt(gaps[0]);
      boolean named =
          IntStream.of(gaps).allMatch(at -> at >= header.length() || header.charAt(at) == gap);
      return named && take(gaps, gap, false, false);
    }
    // psql centres the name of a single column above its rule.
    boolean centred = header.startsWith(" ") && rule.matches("-+") && borders == null;
    return centred
        && rule.length() >= header.length()
        && rule.length() <= 2 * header.length()
        && take(new int[0], ' ', false, false);
  }

  private boolean take(int[] places, char mark, boolean byBars, boolean inBox) {
    borders = places;
    separator = mark;
    barred = byBars;
    boxed = inBox;
    return true;
  }

  private static boolean isBar(char c) {
    return BARS.indexOf(c) >= 0;
  }

  private static int[] bars(String line) {
    return IntStream.range(0, line.length()).filter(i -> isBar(line.charAt(i))).toArray();
  }

  private boolean fits(String line) {
    for (int at : requireNonNull(borders)) {
      if (at < line.length() ? line.charAt(at) != separator : separator != ' ') {
        return false;
      }
    }
    return true;
  }

  /** SQL*Plus pads with tabs. */
  private static String expanded(String line) {
    StringBuilder spaced = new StringBuilder();
    for (int i = 0; i < line.length(); i++) {
      char c = line.charAt(i);
      if (c == '\t') {
        spaced.append(" ".repeat(TAB_STOP - spaced.length() % TAB_STOP));
      } else {
        spaced.append(c);
      }
    }
    return spaced.toString();
  }

  @Override
  public String rewrite(String written, String next, long number) {
    String line = barred ? written : expanded(written);
    String delimiter = Delimiter.RULED.text();
    // psql indents each value of a single column, even a null, but not its rule or its count.
    if (inColumn && line.startsWith(" ")) {
      return line + delimiter;
    }
    inColumn = borders != null && borders.length == 0 && line.matches("-+");
    if (RuledLines.isRule(line)
        && (borders == null || !fits(line) || !line.contains(" " + separator + " "))) {
      return line;
    }
    if (borders == null || borders.length == 0 || !barred || !fits(line)) {
      takeColumns(line, next);
    }
    if (borders == null || line.isBlank() || RuledLines.isRowCount(line.strip())) {
      return line;
    }
    boolean fits = fits(line) && (barred || !Footers.isStockPhrase(line) || line.contains("  "));
    int[] cuts = fits ? borders : barred ? bars(line) : new int[0];
    List<String> cells = new ArrayList<>();
    for (int i = 0; i <= cuts.length; i++) {
      int start = Math.min(line.length(), i == 0 ? 0 : cuts[i - 1] + 1);
      cells.add(
          line.substring(
              start, i == cuts.length ? line.length() : Math.min(line.length(), cuts[i])));
    }
    if (boxed
        && cells.size() > 2
        && cells.get(0).isBlank()
        && cells.get(cells.size() - 1).isBlank()) {
      cells = cells.subList(1, cells.size() - 1);
      if (cells.stream().allMatch(String::isBlank)) {
        // Reports space their boxes with such lines.
        return "";
      }
    } else if (barred && !boxed && fits && wraps(cells, next)) {
      throw new DataException(
              "a value goes on in the next line, which a printed table does not keep apart from a row")
          .at(Position.line(number))
          .advise("export it as CSV, or use --in delimiter=pipe to read each line as it stands");
    }
    // The scanner drops one delimiter at the end of a line.
    return String.join(delimiter, cells) + delimiter;
  }

  /** psql puts a plus sign in place of the space that pads a cell which goes on. */
  private boolean wraps(List<String> cells, String next) {
    boolean inner =
        cells.subList(0, cells.size() - 1).stream().anyMatch(cell -> cell.endsWith("+"));
    boolean last =
        cells.get(cells.size() - 1).endsWith("+")
            && fits(next)
            && next.substring(0, requireNonNull(borders)[0]).isBlank();
    return cells.get(0).startsWith(" ") && (inner || last);
  }
}
