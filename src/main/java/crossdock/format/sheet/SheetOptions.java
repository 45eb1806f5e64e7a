package crossdock.format.sheet;

import crossdock.format.Option;
import crossdock.format.Types;
import crossdock.format.table.Nesting;
import crossdock.format.table.TableOptions;
import crossdock.record.Kind;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** The read options of every workbook format. */
public final class SheetOptions {
  /** Which of the cells that a merged one covers get its value. */
  enum Merged {
    DOWN,
    ALL,
    FIRST
  }

  /** What a cell such as {@code #DIV/0!} gives. */
  enum Errors {
    TEXT,
    NULL,
    REFUSE
  }

  /** As a value of {@code sheet}, one sheet for each record type. */
  public static final String EVERY_SHEET = "*";

  static final Option<String> SHEET =
      Option.text(
          "sheet",
          "A sheet's name or number, or * for all, as record types. If not given, the first visible one with data.");
  static final Option<Boolean> HEADER =
      Option.flag("header", "Whether the first row names the columns. Detected if not given.");
  static final Option<Integer> SKIP =
      Option.count("skip", "The number of rows above the table. Detected if not given.");
  static final Option<Merged> MERGED =
      Option.choice(
              "merged",
              Merged.class,
              "Which cells get a merged cell's value: those down its first column, all, or the first.")
          .orElse("down");
  static final Option<Errors> ERRORS =
      Option.choice("errors", Errors.class, "What an error cell, such as #DIV/0!, gives.")
          .orElse("text");

  static final Option<Boolean> STORED_RESULTS =
      Option.flag(
              "storedResults",
              "Reads the results of formulas even if all are 0 and the workbook asks to compute them.")
          .orElse("false");

  static final Option<Boolean> KEEP_SPACES =
      Option.flag("keepSpaces", "Lets cells of only spaces make rows and columns.").orElse("false");

  public static final List<Option<?>> ALL =
      List.of(
          SHEET,
          HEADER,
          TableOptions.HEADER_ROWS,
          SKIP,
          TableOptions.FOOTER,
          TableOptions.TABLE,
          MERGED,
          ERRORS,
          STORED_RESULTS,
          TableOptions.KEEP_HEADERS,
          TableOptions.KEEP_RULES,
          KEEP_SPACES,
          Types.OPTION,
          Nesting.UNFLATTEN);

  /** The kinds of value that a cell can have. */
  public static final Set<Kind> KINDS =
      Set.copyOf(EnumSet.complementOf(EnumSet.of(Kind.BYTES, Kind.LIST, Kind.RECORD)));

  private SheetOptions() {}
}
