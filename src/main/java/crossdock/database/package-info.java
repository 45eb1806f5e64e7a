/**
 * Records to tables and queries to records, over JDBC. A fault of the data is a {@code
 * DataException}, a mistake in a statement or a name is a {@code UsageException}, and a database
 * that is away is an {@code IOException}, which callers try again.
 */
@NullMarked
package crossdock.database;

import org.jspecify.annotations.NullMarked;
