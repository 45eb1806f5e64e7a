package crossdock.format.csv;

import crossdock.format.table.ColumnNames;
import crossdock.record.Shape;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that is settled about a delimited input before its records are read.
 *
 * @param skip the number of lines above the table
 * @param header the cells that name the columns, or null if the first row is data
 * @param width the number of columns
 * @param spareDelimiters whether a row may end in blank cells beyond the last column
 */
record CsvLayout(
    CsvDialect dialect,
    long skip,
    @Nullable List<String> header,
    int width,
    boolean spareDelimiters) {

  CsvLayout with(CsvDialect other) {
    return new CsvLayout(other, skip, header, width, spareDelimiters);
  }

  Shape columns() {
    return ColumnNames.of(header == null ? List.of() : header, width);
  }
}
