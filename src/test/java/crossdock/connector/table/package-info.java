/**
 * The example connector of {@code CONTRIBUTING.md}: {@code table:QUEUE} takes and adds the rows of
 * a PostgreSQL table.
 *
 * <pre>
 * create table messages (
 *   id bigserial primary key, queue text not null, key text unique, name text, body bytea)
 * </pre>
 */
@NullMarked
package crossdock.connector.table;

import org.jspecify.annotations.NullMarked;
