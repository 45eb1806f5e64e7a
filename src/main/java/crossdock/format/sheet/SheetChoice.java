package crossdock.format.sheet;

import crossdock.format.Reading;
import crossdock.format.Types;
import crossdock.format.table.Nesting;
import crossdock.format.table.TableSelection;
import crossdock.format.table.TypedTables;
import crossdock.record.DataException;
import crossdock.record.Messages;
import crossdock.record.Outline;
import crossdock.record.RecordSource;
import java.io.IOException;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Chooses the sheets to read, and makes one stream of their tables. */
public final class SheetChoice {

  private static final int MOST_NAMED = 8;

  private SheetChoice() {}

  /** The records of a workbook, by all the options of {@link SheetOptions}. */
  public static RecordSource records(Workbook book, Reading reading) throws IOException {
    return Nesting.ifAsked(Types.ifAsked(tables(book, reading), reading), reading);
  }

  private static RecordSource tables(Workbook book, Reading reading) throws IOException {
    String wanted = reading.options().given(SheetOptions.SHEET).orElse(null);
    boolean all = SheetOptions.EVERY_SHEET.equals(wanted);
    Map<String, RecordSource> typed = new LinkedHashMap<>();
    for (Workbook.Sheet sheet : candidates(book.sheets(), wanted)) {
      String prefix = all ? "in " + Messages.quote(sheet.name()) + ", " : "";
      List<SheetTable> tables = new SheetSurvey(book, sheet, reading, prefix).tables();
      for (int i = 0; i < tables.size(); i++) {
        String type = all ? sheet.name() + (i == 0 ? "" : "_" + (i + 1)) : "table_" + (i + 1);
        if (typed.put(type, source(book, tables.get(i), reading)) != null) {
          throw new DataException("two tables would have the type " + Messages.quote(type))
              .advise("rename a sheet, or read each on its own");
        }
      }
      if (!all && !tables.isEmpty()) {
        if (wanted == null && book.sheets().size() > 1) {
          reading.findings().guess(SheetOptions.SHEET, sheet.name());
          reading.findings().remark("the sheets are " + names(book.sheets()));
        }
        return TableSelection.isAll(reading.options())
            ? TypedTables.of(typed)
            : source(book, tables.get(0), reading);
      }
    }
    return all ? TypedTables.of(typed) : RecordSource.of(new Outline(null, true, false), List.of());
  }

  private static RecordSource source(Workbook book, SheetTable table, Reading reading) {
    return RecordSource.of(
        new Outline(table.uniform() ? table.columns() : null, true, false),
        () -> new SheetReader(book, table, reading));
  }

  private static List<Workbook.Sheet> candidates(
      List<Workbook.Sheet> sheets, @Nullable String wanted) {
    if (wanted == null) {
      return sheets.stream().sorted(Comparator.comparing(sheet -> !sheet.visible())).toList();
    }
    if (wanted.equals(SheetOptions.EVERY_SHEET)) {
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
