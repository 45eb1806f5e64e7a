package crossdock.format.csv;

import crossdock.format.Option;
import crossdock.format.Options;
import crossdock.format.Types;
import crossdock.format.csv.CsvDialect.Escape;
import crossdock.format.csv.CsvDialect.Quote;
import crossdock.format.csv.CsvDialect.Trim;
import crossdock.format.table.Nesting;
import crossdock.format.table.TableOptions;
import crossdock.format.text.TextInput;
import crossdock.format.text.TextOutput;
import java.util.List;
import java.util.Map;

/** The options of the delimited formats. */
final class CsvOptions {
  /** How null is told from empty text. */
  enum Nulls {
    NONE,
    UNQUOTED
  }

  /** What becomes of values beyond the last column. */
  enum ExtraValues {
    ERROR,
    KEEP,
    DROP
  }

  /** What becomes of a row with too few values. */
  enum ShortRows {
    FILL,
    REFUSE
  }

  /** What ends a written row. */
  enum LineEnd {
    LF,
    CRLF,
    CR
  }

  static final Option<Delimiter> DELIMITER =
      Option.of(
          "delimiter",
          "comma, semicolon, tab, pipe, colon, space, spaces, gaps, ruled, none, or the characters",
          Delimiter::parse,
          "What parts cells: spaces is any run of them, gaps two or more, ruled a printed table's rule. Detected if not given.");

  static final Option<Quote> QUOTE =
      Option.of(
          "quote",
          "double, single, none",
          Quote::parse,
          "What encloses a cell. Detected if not given.");

  static final Option<Escape> ESCAPE =
      Option.of(
          "escape",
          "doubled, backslash, none",
          Escape::parse,
          "How a quote is spelled inside quotes. Detected if not given.");

  static final Option<Trim> TRIM =
      Option.choice(
          "trim", Trim.class, "Which spaces around a cell are dropped. Detected if not given.");

  static final Option<Boolean> HEADER =
      Option.flag("header", "Whether the first row names the columns. Detected if not given.");

  static final Option<Integer> SKIP =
      Option.count("skip", "The number of lines above the table. Detected if not given.");

  static final Option<String> COMMENT =
      Option.text(
          "comment",
          "What starts a comment line, or none. If not given, a one-cell # line in a wider table.");

  static final Option<ExtraValues> EXTRA_VALUES =
      Option.choice(
              "extraValues",
              ExtraValues.class,
              "What becomes of values beyond the last column; keep adds columns for them.")
          .orElse("error");

  static final Option<ShortRows> SHORT_ROWS =
      Option.choice(
          "shortRows",
          ShortRows.class,
          "What becomes of a row with too few values. If not given, it is filled unless it looks broken.");

  static final Option<Boolean> KEEP_FORMULAS =
      Option.flag("keepFormulas", "Keeps the wrapper of a cell such as =\"007\".").orElse("false");

  static final Option<Boolean> KEEP_MARKS =
      Option.flag(
              "keepMarks",
              "Keeps byte-order marks, Ctrl-Z and NULs at the start of a line or the end of the input.")
          .orElse("false");

  static final Option<Nulls> NULLS =
      Option.choice(
              "nulls",
              Nulls.class,
              "With unquoted, a bare empty cell is null and \"\" is empty text, as in PostgreSQL.")
          .orElse("none");

  static final Option<Quote> WRITTEN_QUOTE =
      Option.of(QUOTE.name(), QUOTE.type(), Quote::parse, "What encloses a cell that needs it.")
          .orElse("double");

  static final Option<Escape> WRITTEN_ESCAPE =
      Option.of(
              ESCAPE.name(), ESCAPE.type(), Escape::parse, "How a quote is spelled inside quotes.")
          .orElse("doubled");

  static final Option<Boolean> WRITTEN_HEADER =
      Option.flag(HEADER.name(), "Whether the first row names the columns.").orElse("true");

  static final Option<LineEnd> LINE_END =
      Option.choice("lineEnd", LineEnd.class, "What ends a row.").orElse("lf");

  static final Option<Boolean> EXCEL =
      Option.flag(
              "excel",
              "Writes for Excel: byte-order mark, CRLF, and ' before text that would run as a formula.")
          .orElse("false");

  static final Options NONE = Options.check("", List.of(), Map.of());

  private CsvOptions() {}

  static Option<Delimiter> writtenDelimiter(Delimiter usual) {
    return Option.of(
            DELIMITER.name(),
            "comma, semicolon, tab, pipe, colon, space, or the characters",
            Delimiter::parse,
            "What parts cells.")
        .orElse(usual.spelled());
  }

  static List<Option<?>> forReading() {
    return List.of(
        DELIMITER,
        QUOTE,
        ESCAPE,
        TRIM,
        HEADER,
        TableOptions.HEADER_ROWS,
        SKIP,
        TableOptions.FOOTER,
        TableOptions.TABLE,
        COMMENT,
        EXTRA_VALUES,
        SHORT_ROWS,
        TableOptions.KEEP_HEADERS,
        TableOptions.KEEP_RULES,
        KEEP_FORMULAS,
        KEEP_MARKS,
        TextInput.CHARSET,
        NULLS,
        Types.OPTION,
        Nesting.UNFLATTEN);
  }

  static List<Option<?>> forWriting(Delimiter usual) {
    return List.of(
        writtenDelimiter(usual),
        WRITTEN_QUOTE,
        WRITTEN_ESCAPE,
        WRITTEN_HEADER,
        LINE_END,
        TextOutput.CHARSET,
        TextOutput.BOM,
        NULLS,
        EXCEL);
  }
}
