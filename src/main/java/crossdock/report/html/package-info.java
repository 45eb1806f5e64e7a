/** Reports as one HTML file that loads nothing, with its charts as inline SVG. */
@NullMarked
package crossdock.report.html;

import org.jspecify.annotations.NullMarked;
