/**
 * Excel workbooks, read and written as streams of XML inside a zip archive. Named cell styles carry
 * what a cell's own type cannot say, so that it survives editing in a spreadsheet.
 */
@NullMarked
package crossdock.format.xlsx;

import org.jspecify.annotations.NullMarked;
