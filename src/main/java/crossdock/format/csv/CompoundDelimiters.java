package crossdock.format.csv;

import crossdock.format.table.Heading;
import crossdock.format.table.SampleRow;
import java.util.Comparator;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Delimiters of several characters, such as {@code ~|~}, {@code |^|} or {@code <|>}. */
final class CompoundDelimiters {
  private static final Pattern RUN = Pattern.compile("<?[|~^*#@:;!$%&+=\t]{1,7}+>?");
  private static final int CHARACTERS_EXAMINED = 2000;
  private static final int MOST_CANDIDATES = 3;

  private CompoundDelimiters() {}

  /** The runs of such characters in the first lines, shortest first. */
  static List<Delimiter> candidates(String start) {
    return RUN.matcher(start.substring(0, Math.min(start.length(), CHARACTERS_EXAMINED)))
        .results()
        .map(MatchResult::group)
        .filter(CompoundDelimiters::isDeliberate)
        .distinct()
        .sorted(Comparator.comparingInt(String::length))
        .limit(MOST_CANDIDATES)
        .map(Delimiter::of)
        .toList();
  }

  /** A plain delimiter beside a value's own sign, or around an empty cell, is no such run. */
  private static boolean isDeliberate(String run) {
    String inner =
        run.startsWith("<") && run.endsWith(">") ? run.substring(1, run.length() - 1) : run;
    boolean mirrored = new StringBuilder(inner).reverse().toString().equals(inner);
    return run.length() > 1
        && !run.matches(";+|\t+|\\|+|:+")
        && (mirrored || run.matches("[|~^*]+"));
  }

  /**
   * It must part the first row and nearly all others, and leave no common delimiter in all of them.
   */
  static boolean isBelievable(DialectScore trial) {
    if (trial.width() < 2 || trial.start().doubtful() || trial.fit() < 0.8) {
      return false;
    }
    String compound = trial.dialect().delimiter().text();
    SampleRow first = trial.table().get(0);
    boolean named = trial.start().heading() == Heading.EVIDENT || trial.start().index() == 0;
    boolean titlesApart =
        trial.rows().subList(0, trial.start().index()).stream()
            .noneMatch(row -> holdsCommon(row.line(), compound));
    long whole = trial.table().stream().filter(row -> row.size() == first.size()).count();
    boolean rival =
        (holdsCommon(compound, "|;\t") ? "|;\t" : "|;\t,")
            .chars()
            .anyMatch(c -> trial.table().stream().allMatch(row -> row.line().indexOf(c) >= 0));
    return named
        && titlesApart
        && 2 * whole > trial.table().size()
        && (trial.table().size() > 1 || trial.rows().size() == 1)
        && first.extent() > 1
        && !rival;
  }

  private static boolean holdsCommon(String text, String among) {
    return "|;\t".chars().anyMatch(c -> among.indexOf(c) >= 0 && text.indexOf(c) >= 0);
  }
}
