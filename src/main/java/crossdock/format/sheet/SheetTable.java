package crossdock.format.sheet;

import crossdock.record.Shape;
import java.util.BitSet;
import java.util.List;

/**
 * Where a table lies in a sheet.
 *
 * @param firstRow the number from which rows are records, up to and with {@code lastRow}
 * @param passedOver the rows between them that are none
 * @param left the table's first column
 * @param merges those whose value is to be repeated, from the top down
 * @param uniform whether every record has all the columns
 */
record SheetTable(
    Workbook.Sheet sheet,
    int firstRow,
    int lastRow,
    BitSet passedOver,
    int left,
    Shape columns,
    List<Merge> merges,
    boolean uniform) {}
