/**
 * JSON and JSON Lines, read and written through Jackson's streaming parser and generator. Which
 * values are records is decided in the document package.
 */
@NullMarked
package crossdock.format.json;

import org.jspecify.annotations.NullMarked;
