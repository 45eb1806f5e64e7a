package crossdock.format.xlsx;

import crossdock.format.Reading;
import crossdock.record.DataException;
import crossdock.record.Messages;
import crossdock.record.Outline;
import crossdock.record.RecordSource;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Chooses the sheets to read, and makes one stream of their tables. */
final class SheetChoice {
  private static final String ALL = "*";
  private static final int MOST_NAMED = 8;

  private SheetChoice() {}

  static RecordSource records(Reading reading) throws IOException {
    Workbook book = Workbook.read(reading);
    String wanted = reading.options().given(XlsxFormat.SHEET).orElse(null);
    boolean all = ALL.equals(wanted);
    List<SheetTable> tables = new ArrayList<>();
    try (Archive archive = new Archive(book.input(), reading.limits())) {
      for (Workbook.Sheet sheet : candidates(book.sheets(), wanted)) {
        if (all || tables.isEmpty()) {
          SheetTable.survey(
                  book,
                  archive,
                  sheet,
                  reading,
                  all ? "in " + Messages.quote(sheet.name()) + ", " : "")
              .ifPresent(tables::add);
        }
      }
    }
    RecordSource.Opener opener = () -> new XlsxReader(book, tables, all, reading);
    if (all || tables.isEmpty()) {
      return RecordSource.of(new Outline(null, true, all), opener);
    }
    SheetTable table = tables.get(0);
    if (wanted == null && book.sheets().size() > 1) {
      reading.findings().guess(XlsxFormat.SHEET, table.sheet().name());
      reading.findings().remark("the sheets are " + names(book.sheets()));
    }
    return RecordSource.of(
        new Outline(table.uniform() ? table.columns() : null, true, false), opener);
  }

  private static List<Workbook.Sheet> candidates(
      List<Workbook.Sheet> sheets, @Nullable String wanted) {
    if (wanted == null) {
      return sheets.stream().sorted(Comparator.comparing(sheet -> !sheet.visible())).toList();
    }
    if (wanted.equals(ALL)) {
      return sheets;
    }
    Optional<Workbook.Sheet> named =
        sheets.stream().filter(sheet -> sheet.name().equalsIgnoreCase(wanted)).findFirst();
    int number = wanted.matches("\\d{1,6}") ? Integer.parseInt(wanted) : 0;
    if (named.isPresent() || (number >= 1 && number <= sheets.size())) {
      return List.of(named.orElseGet(() -> sheets.get(number - 1)));
    }
    throw new DataException(
            "the workbook has no sheet "
                + Messages.quote(wanted)
                + Messages.suggestion(wanted, sheets.stream().map(Workbook.Sheet::name).toList()))
        .advise("use --in sheet= with a number from 1, with *, or with one of " + names(sheets));
  }

  private static String names(List<Workbook.Sheet> sheets) {
    return sheets.stream()
        .limit(MOST_NAMED)
        .map(sheet -> Messages.quote(sheet.name()))
        .collect(Collectors.joining(", ", "", sheets.size() > MOST_NAMED ? " and more" : ""));
  }
}
