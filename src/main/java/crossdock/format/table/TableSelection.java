package crossdock.format.table;

import crossdock.format.Options;
import crossdock.record.DataException;
import crossdock.record.Messages;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * Which of the tables that stand below each other are read.
 *
 * @param number from 1, or that of {@link #ALL} or {@link #MERGED}
 */
public record TableSelection(int number) {
  public static final TableSelection ALL = new TableSelection(0);

  /** All rows are taken for one table. */
  public static final TableSelection MERGED = new TableSelection(-1);

  /** Each table takes a pass of its own to find. */
  private static final int MOST_TABLES = 250;

  static TableSelection parse(String typed) {
    if (typed.matches("[1-9]\\d{0,5}")) {
      return new TableSelection(Integer.parseInt(typed));
    }
    return switch (typed.toLowerCase(Locale.ROOT)) {
      case "all" -> ALL;
      case "merged" -> MERGED;
      default -> throw new IllegalArgumentException(typed);
    };
  }

  public static boolean isAll(Options options) {
    return options.given(TableOptions.TABLE).equals(Optional.of(ALL));
  }

  /** Whether to look for one more table, when so many have been found. */
  public boolean needsMoreThan(int found) {
    checkCount(found);
    return equals(ALL) || found < number;
  }

  public static void checkCount(int found) {
    if (found > MOST_TABLES) {
      throw new DataException("there are more than " + Messages.count(MOST_TABLES, "table"))
          .advise("split the input, or use --in table=merged");
    }
  }

  /** The tables to read among those that were found, from the top. */
  public <T> List<T> choose(List<T> found) {
    if (number > found.size()) {
      throw new DataException(
          "there is no table " + number + ", only " + Messages.count(found.size(), "table"));
    }
    return number > 0 ? List.of(found.get(number - 1)) : found;
  }

  /** The fault of a second table that the user has not asked about. The unit is line or row. */
  public static DataException secondTable(String unit, long firstStart) {
    return new DataException(
            "a second table starts here, below the one that starts in " + unit + " " + firstStart)
        .advise("use --in table=1, table=2 or table=all, or table=merged if it is all one table");
  }
}
