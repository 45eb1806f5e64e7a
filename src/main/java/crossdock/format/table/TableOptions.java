package crossdock.format.table;

import crossdock.format.Option;

/** The read options for what surrounds a table, in delimited text and in workbooks alike. */
public final class TableOptions {
  public static final Option<Integer> HEADER_ROWS =
      Option.of(
          "headerRows",
          "a number from 1 to 9",
          TableOptions::headerRows,
          "The number of rows whose cells are joined into the names. Detected if not given.");

  public static final Option<Integer> FOOTER =
      Option.count(
          "footer",
          "The number of rows below the table, without blank ones. Detected if not given.");

  public static final Option<TableSelection> TABLE =
      Option.of(
          "table",
          "a number from 1, all, or merged",
          TableSelection::parse,
          "Which of several tables to read; all gives record types, and merged looks for only one.");

  public static final Option<Boolean> KEEP_RULES =
      Option.flag("keepRules", "Reads ruled lines and row counts as records.").orElse("false");

  public static final Option<Boolean> KEEP_HEADERS =
      Option.flag("keepHeaders", "Reads repeats of the header as records.").orElse("false");

  private TableOptions() {}

  private static int headerRows(String text) {
    if (!text.matches("[1-9]")) {
      throw new IllegalArgumentException(text);
    }
    return Integer.parseInt(text);
  }
}
