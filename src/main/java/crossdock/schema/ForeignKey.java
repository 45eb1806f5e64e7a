package crossdock.schema;

import java.util.List;

/**
 * Fields whose values must be found elsewhere.
 *
 * @param resource a record type of the same schema, or else a lookup table; empty for the records
 *     of the schema itself
 * @param target the fields there, as many as {@code fields}
 */
public record ForeignKey(List<String> fields, String resource, List<String> target) {}
