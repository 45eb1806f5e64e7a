/**
 * The one poller and the one publisher for stores of files. A remote store supplies only a {@code
 * FileStore}. Listing and filtering are Camel's.
 */
@NullMarked
package crossdock.connector.filestore;

import org.jspecify.annotations.NullMarked;
