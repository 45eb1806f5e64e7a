/**
 * Workbooks of Excel 97 to 2003, read as a stream of POI's records. Its model of a whole workbook
 * is not used, since that holds every cell in memory.
 */
@NullMarked
package crossdock.format.xls;

import org.jspecify.annotations.NullMarked;
