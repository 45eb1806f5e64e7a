/** OpenDocument spreadsheets, zipped or flat, read as a stream of XML. */
@NullMarked
package crossdock.format.ods;

import org.jspecify.annotations.NullMarked;
