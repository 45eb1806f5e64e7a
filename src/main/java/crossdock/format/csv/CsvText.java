package crossdock.format.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import crossdock.format.ByteSource;
import crossdock.format.Limits;
import crossdock.format.Options;
import crossdock.format.Reading;
import crossdock.format.Spool;
import crossdock.format.table.TableOptions;
import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An input as delimited text, line for line. A printed table, or a log that names its fields in a
 * directive, is first written again in that form.
 *
 * @param delimiter the one that it was written with; null if it is the input's own text
 */
record CsvText(ByteSource bytes, @Nullable Delimiter delimiter) {
  /** Writes one line again, knowing the next. Lines come without their ends. */
  interface Rewriting {
    String rewrite(String line, String next, long number);
  }

  /** The sample is the input's start. */
  static CsvText of(ByteSource utf8, String sample, Reading reading) throws IOException {
    Options options = reading.options();
    ByteSource text =
        options.get(CsvOptions.KEEP_MARKS) ? utf8 : FileMarks.trimmed(utf8, reading.findings());
    Optional<Delimiter> given = options.given(CsvOptions.DELIMITER);
    FieldsDirective fields =
        options.given(CsvOptions.COMMENT).filter(mark -> !mark.equals("#")).isPresent()
            ? null
            : FieldsDirective.in(sample, given.orElse(null));
    if (fields != null && options.given(CsvOptions.HEADER).orElse(true)) {
      reading.findings().remark("took the names from #Fields (comment=none does not)");
      return new CsvText(rewritten(text, fields, reading), fields.delimiter());
    }
    boolean ruled =
        given.isPresent()
            ? given.get().equals(Delimiter.RULED)
            : !options.get(TableOptions.KEEP_RULES) && RuledTable.isIn(sample);
    return ruled
        ? new CsvText(rewritten(text, new RuledTable(), reading), Delimiter.RULED)
        : new CsvText(text, null);
  }

  /** A scanner whose rows are whole lines. */
  static CsvScanner lines(ByteSource text, Limits limits) throws IOException {
    CsvDialect none = CsvDialect.standard(Delimiter.NONE).with(CsvDialect.Quote.NONE);
    return new CsvScanner(text.open(), none, "", limits, 16 * 1024);
  }

  private static ByteSource rewritten(ByteSource text, Rewriting change, Reading reading)
      throws IOException {
    try (CsvScanner lines = lines(text, reading.limits()).cleaning(true, false);
        Spool spool = new Spool(reading.scratch())) {
      for (boolean more = lines.next(); more; ) {
        String line = lines.cells().text(0);
        String end = lines.isTerminated() ? "\n" : "";
        long number = lines.firstLine();
        more = lines.next();
        String next = more ? lines.cells().text(0) : "";
        spool.write((change.rewrite(line, next, number) + end).getBytes(UTF_8));
      }
      return spool.finish();
    }
  }
}
