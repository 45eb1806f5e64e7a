/**
 * What the formats of nested documents share, and what a table needs of them: JSON text for a
 * value.
 */
@NullMarked
package crossdock.format.document;

import org.jspecify.annotations.NullMarked;
