/**
 * The database and the state folder: connections, migrations, transactions, leases and the
 * instances that share them. The SQL is in this package's resources.
 */
@NullMarked
package crossdock.store;

import org.jspecify.annotations.NullMarked;
