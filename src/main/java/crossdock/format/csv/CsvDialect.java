package crossdock.format.csv;

import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How a table's cells are spelled. */
record CsvDialect(Delimiter delimiter, Quote quote, Escape escape, Trim trim) {
  /** What encloses a cell that holds a delimiter or a line end. */
  enum Quote {
    DOUBLE("\""),
    SINGLE("'"),
    NONE("");

    private final String text;

    Quote(String text) {
      this.text = text;
    }

    /** Takes a name, or the character itself. */
    static Quote parse(String typed) {
      return Stream.of(values())
          .filter(quote -> quote.text.equals(typed) || quote.name().equalsIgnoreCase(typed))
          .findFirst()
          .orElseThrow(() -> new IllegalArgumentException(typed));
    }

    String text() {
      return text;
    }

    /** The character, or a number that equals no byte or character. */
    int code() {
      return text.isEmpty() ? Integer.MIN_VALUE : text.charAt(0);
    }
  }

  /** How a quote is spelled inside quotes. */
  enum Escape {
    DOUBLED,
    /** A backslash also protects a delimiter, a line end or itself. Any other one is text. */
    BACKSLASH,
    /** It stands bare, so a quote closes its cell only before a delimiter or a line end. */
    NONE;

    /** Takes a name, or the character itself. */
    static Escape parse(String typed) {
      return switch (typed) {
        case "\\" -> BACKSLASH;
        case "\"", "'" -> DOUBLED;
        default -> valueOf(typed.toUpperCase(Locale.ROOT));
      };
    }
  }

  /** Which spaces beside a delimiter are not part of a cell. */
  enum Trim {
    NONE,
    LEADING,
    BOTH
  }

  /** RFC 4180 with this delimiter. */
  static CsvDialect standard(Delimiter delimiter) {
    return new CsvDialect(delimiter, Quote.DOUBLE, Escape.DOUBLED, Trim.NONE);
  }

  CsvDialect with(Quote other) {
    return new CsvDialect(delimiter, other, escape, trim);
  }

  CsvDialect with(Escape other) {
    return new CsvDialect(delimiter, quote, other, trim);
  }

  CsvDialect with(Trim other) {
    return new CsvDialect(delimiter, quote, escape, other);
  }

  // Spelled out for the same reason as a delimiter's.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof CsvDialect that
        && delimiter.equals(that.delimiter)
        && quote == that.quote
        && escape == that.escape
        && trim == that.trim;
  }

  @Override
  public int hashCode() {
    return Objects.hash(delimiter, quote, escape, trim);
  }
}
