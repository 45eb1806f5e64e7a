/**
 * Reads report templates, and fills them in one pass over records. What comes out is a document of
 * blocks; nothing here knows how that is written.
 */
@NullMarked
package crossdock.report.template;

import org.jspecify.annotations.NullMarked;
