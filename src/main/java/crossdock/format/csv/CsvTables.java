package crossdock.format.csv;

import crossdock.format.LineTally;
import crossdock.format.Omission;
import crossdock.format.Option;
import crossdock.format.Options;
import crossdock.format.Reading;
import crossdock.format.table.TableOptions;
import crossdock.format.table.TableSelection;
import crossdock.format.table.TypedTables;
import crossdock.format.text.TextInput;
import crossdock.record.Outline;
import crossdock.record.RecordSource;
import crossdock.record.Shape;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Finds the tables of a delimited input that the user asks for, and makes one stream of them. */
final class CsvTables {
  private final CsvText text;
  private final Delimiter usual;
  private final boolean mayHoldBackslash;
  private final Reading reading;
  private final Options options;

  private CsvTables(CsvText text, Delimiter usual, boolean mayHoldBackslash, Reading reading) {
    this.text = text;
    this.usual = usual;
    this.mayHoldBackslash = mayHoldBackslash;
    this.reading = reading;
    this.options = reading.options();
  }

  /** The sample is the input's start. */
  static RecordSource records(Reading reading, Delimiter usual, String sample) throws IOException {
    TextInput input = TextInput.of(reading);
    CsvText text = CsvText.of(input.utf8(), sample, reading);
    return new CsvTables(text, usual, input.mayHoldBackslash(), reading).records();
  }

  private RecordSource records() throws IOException {
    CsvSniffer sniffer = new CsvSniffer(text, usual, options, reading.limits());
    CsvLayout first = sniffer.settle(mayHoldBackslash, footerStart());
    sniffer.report(first, reading);
    TableSelection selection = options.given(TableOptions.TABLE).orElse(TableSelection.MERGED);
    if (selection.equals(TableSelection.MERGED)) {
      return source(first);
    }
    List<CsvLayout> found = new ArrayList<>(List.of(first));
    long next = nextHeader(first);
    while (next > 0 && selection.needsMoreThan(found.size())) {
      found.add(startingAt(next, first));
      next = nextHeader(found.get(found.size() - 1));
    }
    List<CsvLayout> chosen = selection.choose(found);
    if (selection.equals(TableSelection.ALL)) {
      return typed(chosen);
    }
    LineTally others = new LineTally("line");
    others.addRange(first.skip() + 1, chosen.get(0).skip());
    if (next > 0) {
      others.addRange(next, lastLines(1));
    }
    reading.findings().passOver(Omission.of("other table's line", others, "table=all"));
    return source(chosen.get(0));
  }

  private RecordSource source(CsvLayout layout) {
    Shape columns = layout.columns();
    return RecordSource.of(
        Outline.table(columns), () -> new CsvReader(text.bytes(), layout, columns, reading));
  }

  private RecordSource typed(List<CsvLayout> layouts) {
    Map<String, RecordSource> tables = new LinkedHashMap<>();
    layouts.forEach(layout -> tables.put("table_" + (tables.size() + 1), source(layout)));
    return TypedTables.of(tables);
  }

  private long nextHeader(CsvLayout layout) throws IOException {
    try (CsvRowReader rows = new CsvRowReader(text.bytes(), layout, options, reading.limits())) {
      boolean more = true;
      while (more) {
        more = rows.next();
      }
      return rows.nextTable();
    }
  }

  /** A later table is spelled as the first is. */
  private CsvLayout startingAt(long line, CsvLayout first) throws IOException {
    CsvDialect dialect = first.dialect();
    Options known =
        options
            .with(CsvOptions.SKIP, Long.toString(line - 1))
            .with(CsvOptions.HEADER, "true")
            .with(TableOptions.HEADER_ROWS, "1")
            .with(CsvOptions.DELIMITER, dialect.delimiter().spelled())
            .with(CsvOptions.QUOTE, Option.spell(dialect.quote()))
            .with(CsvOptions.ESCAPE, Option.spell(dialect.escape()))
            .with(CsvOptions.TRIM, Option.spell(dialect.trim()));
    return new CsvSniffer(text, usual, known, reading.limits()).settle(false, first.footerStart());
  }

  private long footerStart() throws IOException {
    int count = options.given(TableOptions.FOOTER).orElse(0);
    return count == 0 ? Long.MAX_VALUE : lastLines(count);
  }

  /** Where the last so many lines that are not blank start. */
  private long lastLines(int count) throws IOException {
    Deque<Long> last = new ArrayDeque<>();
    try (CsvScanner lines = CsvText.lines(text.bytes(), reading.limits())) {
      while (lines.next()) {
        if (lines.cells().text(0).chars().anyMatch(c -> c > ' ' && ",;|".indexOf(c) < 0)) {
          last.add(lines.firstLine());
        }
        if (last.size() > count) {
          last.remove();
        }
      }
    }
    return last.isEmpty() ? Long.MAX_VALUE : last.element();
  }
}
