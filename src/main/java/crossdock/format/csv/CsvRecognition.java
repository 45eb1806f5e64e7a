package crossdock.format.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import crossdock.format.ByteSource;
import crossdock.format.FailedDownloads;
import crossdock.format.Input;
import crossdock.format.Likeness;
import crossdock.format.Limits;
import crossdock.format.Sample;
import crossdock.format.document.JsonUnderText;
import crossdock.format.table.HeaderTiers;
import crossdock.format.table.HeaderWords;
import crossdock.format.table.Heading;
import crossdock.format.table.RuledLines;
import crossdock.format.table.SampleRow;
import crossdock.record.DataException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells whether text would be taken for a delimited table, and which. */
final class CsvRecognition {
  private static final int CHARACTERS_TRIED = 4096;
  private static final Pattern DOCUMENT =
      Pattern.compile("\\s*+(?:[\\[{<]|---|- |%YAML|[\\w\"' -]++:\\s)");
  private static final Pattern SURE_DOCUMENT =
      Pattern.compile(
          "\\s*+(?:\\[\\s*+[\\[{]|\\{\\s*+\"[^\"]*+\"\\s*+:|<\\?xml|<[A-Za-z][^<>]*+>\\s*+<"
              + "|(?:---\\s++)?- [\\w-]++:\\s|---\\s++[\\w-]++:\\s)");
  private static final Pattern WORD = Pattern.compile("[\\p{L}_][\\p{L}\\p{N}_.-]*");

  private CsvRecognition() {}

  /** How much a sample looks like a table of the format with this usual delimiter. */
  static Likeness of(Sample sample, Delimiter usual) {
    String text = sample.text();
    if (sample.binaryKind().isPresent()
        || SURE_DOCUMENT.matcher(text).lookingAt()
        || JsonUnderText.linesAbove(text) > 0) {
      return Likeness.NONE;
    }
    boolean general = usual.equals(Delimiter.COMMA);
    if (RuledTable.isIn(text) || FieldsDirective.in(text, null) != null) {
      return general ? Likeness.LIKELY : Likeness.POSSIBLE;
    }
    if (text.isBlank() || opensLikeDocument(text) || !(general || text.contains(usual.text()))) {
      return Likeness.POSSIBLE;
    }
    int cut = text.length() > CHARACTERS_TRIED ? text.indexOf('\n', CHARACTERS_TRIED) : -1;
    DialectScore trial = sniff((cut < 0 ? text : text.substring(0, cut)).getBytes(UTF_8), usual);
    if (trial == null) {
      // Reading it will say which option is needed.
      return general ? Likeness.PLAUSIBLE : Likeness.POSSIBLE;
    }
    Delimiter found = trial.dialect().delimiter();
    Delimiter owner =
        found.equals(Delimiter.TAB) || found.equals(Delimiter.PIPE) ? found : Delimiter.COMMA;
    if (!owner.equals(usual) || trial.rows().isEmpty()) {
      return Likeness.POSSIBLE;
    }
    SampleRow first = trial.table().get(0);
    boolean several = trial.table().size() > 1;
    if (trial.width() > 1) {
      if (several && trial.fit() >= 0.75) {
        return Likeness.LIKELY;
      }
      boolean sentence = !several && trial.dialect().trim() != CsvDialect.Trim.NONE;
      return sentence ? Likeness.POSSIBLE : Likeness.PLAUSIBLE;
    }
    boolean named =
        trial.marks().get(0).quoted().get(0)
            || (several
                && (WORD.matcher(first.cell(0)).matches() || HeaderWords.name(first.cell(0))));
    return named ? Likeness.PLAUSIBLE : Likeness.POSSIBLE;
  }

  private static boolean opensLikeDocument(String text) {
    return DOCUMENT.matcher(text).lookingAt() && !text.startsWith("\"");
  }

  /**
   * Whether the start of a written table would be read back as it is meant, with no name or option
   * to help.
   */
  static boolean readsBack(byte[] written, CsvDialect dialect, List<String> header)
      throws IOException {
    String first = header.get(0);
    String line = String.join(dialect.delimiter().text(), header) + "\n";
    if (opensLikeDocument(line)
        || first.startsWith("#")
        || isBinary(written)
        || RuledLines.isRule(line.strip())
        || JsonUnderText.linesAbove(new String(written, UTF_8)) > 0
        || line.chars().anyMatch(c -> c < ' ' && c != '\t' && c != '\n')
        || FailedDownloads.of(line, true).isPresent()
        || (header.size() == 1 && !WORD.matcher(first).matches())) {
      return false;
    }
    DialectScore trial = sniff(written, Delimiter.COMMA);
    return trial != null
        && trial.dialect().equals(header.size() > 1 ? dialect : CsvDialect.standard(Delimiter.NONE))
        && (header.size() > 1 || trial.rows().size() > 1)
        && trial.start().heading() != Heading.ABSENT
        && trial.table().get(0).number() == 1
        && HeaderTiers.of(trial.rows(), 0, CsvOptions.NONE).count() == 1
        && trial.table().get(0).cells().equals(header)
        && trial.marks().get(0).extent() == header.size();
  }

  private static boolean isBinary(byte[] written) throws IOException {
    return Sample.of(new Input("", "", ByteSource.of(written))).binaryKind().isPresent();
  }

  private static @Nullable DialectScore sniff(byte[] text, Delimiter usual) {
    try {

      return new CsvSniffer(
              new CsvText(ByteSource.of(text), null), usual, CsvOptions.NONE, Limits.DEFAULT)
          .trial();
    } catch (DataException ambiguous) {
      return null;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
