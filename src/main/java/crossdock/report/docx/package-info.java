/**
 * Reports as Word documents, written with POI: styled headings, lists and tables, and charts as
 * pictures.
 */
@NullMarked
package crossdock.report.docx;

import org.jspecify.annotations.NullMarked;
