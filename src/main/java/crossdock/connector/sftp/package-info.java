/**
 * {@code sftp:} made safe with no options. Camel's component still logs in, lists, filters and
 * moves bytes; this package decides when a file is taken or removed and how an upload gets its
 * final name.
 */
@NullMarked
package crossdock.connector.sftp;

import org.jspecify.annotations.NullMarked;
