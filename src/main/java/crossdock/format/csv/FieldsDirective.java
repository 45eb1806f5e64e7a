package crossdock.format.csv;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A log that names its columns in a {@code #Fields:} line, as those of web and mail servers do. */
record FieldsDirective(Delimiter delimiter) implements CsvText.Rewriting {
  private static final Pattern DIRECTIVE = Pattern.compile("(?i)# ?fields(?::[ \t]*+|\t)(\\S.*)");

  /** Null unless the comments at the top of the text hold such a line. */
  static @Nullable FieldsDirective in(String sample, @Nullable Delimiter given) {
    if (!sample.startsWith("#")) {
      return null;
    }
    String names = null;
    for (String line : sample.lines().toList()) {
      Matcher directive = DIRECTIVE.matcher(line);
      if (directive.matches()) {
        names = directive.group(1);
      } else if (!line.startsWith("#") && !line.isBlank()) {
        // A header of its own may follow a comment that lists the same names.
        boolean header = names == null || split(names).equals(split(line));
        return header ? null : of(requireNonNull(names), line, given);
      }
    }
    return names == null ? null : of(names, names, given);
  }

  /** The records need not be parted as the names are. */
  private static @Nullable FieldsDirective of(
      String names, String record, @Nullable Delimiter given) {
    int count = split(names).size();
    if (count < 2) {
      return null;
    }
    if (given != null) {
      return new FieldsDirective(given);
    }
    return new FieldsDirective(
        Stream.of(Delimiter.TAB, delimiterOf(names), Delimiter.COMMA, Delimiter.SPACE)
            .filter(each -> record.split(Pattern.quote(each.text()), -1).length >= count)
            .findFirst()
            .orElse(delimiterOf(names)));
  }

  private static Delimiter delimiterOf(String names) {
    return DelimiterChoice.COMMON.stream()
        .filter(each -> names.contains(each.text()))
        .findFirst()
        .orElse(Delimiter.SPACE);
  }

  private static List<String> split(String names) {
    return Stream.of(names.strip().split(Pattern.quote(delimiterOf(names).text()) + " *", -1))
        .map(String::strip)
        .toList();
  }

  /** Other directives become bare comments, whatever delimiters they hold. */
  @Override
  public String rewrite(String line, String next, long number) {
    if (!line.startsWith("#")) {
      return line;
    }
    Matcher directive = DIRECTIVE.matcher(line);
    if (directive.matches()) {
      return String.join(delimiter.text(), split(directive.group(1)));
    }
    boolean record = line.length() > 1 && Character.isDigit(line.charAt(1));
    return record ? line : "#";
  }
}
