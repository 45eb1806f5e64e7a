/**
 * What the writers of pages share: fonts, colours, the widths of a table's columns, and charts,
 * which JFreeChart draws on any surface. Text is measured from font files and never by the JDK, so
 * nothing here needs a display or the machine's fonts.
 */
@NullMarked
package crossdock.report.drawing;

import org.jspecify.annotations.NullMarked;
