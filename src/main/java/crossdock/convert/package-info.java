/**
 * The one path from bytes through records to bytes, for the command line, HTTP and routes alike. It
 * may use the record model, schemas, formats and steps, and knows nothing of Camel.
 */
@NullMarked
package crossdock.convert;

import org.jspecify.annotations.NullMarked;
