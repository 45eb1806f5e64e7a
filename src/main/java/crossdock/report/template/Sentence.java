package crossdock.report.template;

import crossdock.record.Messages;
import crossdock.record.Rank;
import crossdock.schema.Descriptor;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Text with values in it: {@code {COUNT()} orders, worth {SUM(amount) | #,##0.00}}.
 *
 * @param words what stands before each value, and after the last
 */
record Sentence(List<String> words, List<ReportColumn> values) {
  private static final Pattern PIECE =
      Pattern.compile("\\{\\{|}}|\\{((?:'[^']*+'|\"[^\"]*+\"|`[^`]*+`|[^{}'\"`])*+)}|[{}]");
  private static final Pattern WITH_FORMAT = Pattern.compile("(?s)(.*[^|])\\|([^|'\"`]+)");

  static Sentence read(Descriptor place, BlockExpressions vocabulary) {
    String text = place.text().strip();
    List<String> words = new ArrayList<>();
    List<ReportColumn> values = new ArrayList<>();
    StringBuilder word = new StringBuilder();
    int taken = 0;
    for (Matcher piece = PIECE.matcher(text); piece.find(); taken = piece.end()) {
      word.append(text, taken, piece.start());
      if (piece.group(1) != null) {
        Matcher parts = WITH_FORMAT.matcher(piece.group(1));
        values.add(
            parts.matches()
                ? vocabulary.column(parts.group(1).strip(), parts.group(2).strip(), place)
                : vocabulary.column(piece.group(1).strip(), null, place));
        words.add(PrintableReportText.text(word.toString()));
        word.setLength(0);
      } else if (piece.group().length() == 2) {
        word.append(piece.group().charAt(0));
      } else {
        throw place.mistake(
            "the brace in %s has no partner (write it twice to show it)"
                .formatted(Messages.quote(text.substring(piece.start()))));
      }
    }
    words.add(PrintableReportText.text(word + text.substring(taken)));
    return new Sentence(words, values);
  }

  /** The text, with the first values of a row. */
  String with(List<Rank> row) {
    StringBuilder text = new StringBuilder(words.get(0));
    for (int i = 0; i < values.size(); i++) {
      text.append(values.get(i).name(row.get(i))).append(words.get(i + 1));
    }
    return text.toString();
  }
}
