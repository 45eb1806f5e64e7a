/** Reports as PDF, written with PDFBox: embedded fonts, vector charts and numbered pages. */
@NullMarked
package crossdock.report.pdf;

import org.jspecify.annotations.NullMarked;
