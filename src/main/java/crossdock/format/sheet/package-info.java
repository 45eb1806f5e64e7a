/**
 * What workbook formats share: the rules for a cell's value, and finding the tables of a sheet. A
 * format supplies a {@link crossdock.format.sheet.Workbook}, which only gives rows.
 */
@NullMarked
package crossdock.format.sheet;

import org.jspecify.annotations.NullMarked;
