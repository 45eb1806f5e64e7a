/**
 * Fields declared once, as a Table Schema: their types, constraints, keys and layout, and the check
 * that turns an input's records into typed ones. It may use the record model, and knows no format.
 */
@NullMarked
package crossdock.schema;

import org.jspecify.annotations.NullMarked;
