/** Reports as plain text in UTF-8, for a font whose characters are all of one width. */
@NullMarked
package crossdock.report.txt;

import org.jspecify.annotations.NullMarked;
