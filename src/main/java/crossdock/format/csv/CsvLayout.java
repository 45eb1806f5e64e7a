package crossdock.format.csv;

import crossdock.format.table.ColumnNames;
import crossdock.format.table.HeaderTiers;
import crossdock.format.table.SampleRow;
import crossdock.record.Shape;
import java.util.List;

/**
 * All that is settled about a delimited table before its records are read.
 *
 * @param skip the number of lines above the table
 * @param header the rows that name the columns; none if the first row is data
 * @param width the number of columns
 * @param mostCells how many cells a row may have, if those beyond the last column are blank
 * @param footerStart the line where the footer starts by the user's count, or the largest number
 * @param formulas the columns whose every value is a quoted {@code ="007"}
 */
record CsvLayout(
    CsvDialect dialect,
    long skip,
    List<SampleRow> header,
    int width,
    int mostCells,
    long footerStart,
    List<Integer> formulas) {

  /** Rows without a header, or any columns yet. */
  static CsvLayout below(long skip, CsvDialect dialect) {
    return new CsvLayout(dialect, skip, List.of(), 0, 0, Long.MAX_VALUE, List.of());
  }

  CsvLayout with(CsvDialect other) {
    return new CsvLayout(other, skip, header, width, mostCells, footerStart, formulas);
  }

  CsvLayout withWidth(int newWidth, int newMostCells) {
    return new CsvLayout(dialect, skip, header, newWidth, newMostCells, footerStart, formulas);
  }

  Shape columns() {
    List<String> names = header.isEmpty() ? List.of() : HeaderTiers.names(header, width);
    return ColumnNames.of(names, width);
  }
}
