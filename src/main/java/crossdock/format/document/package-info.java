/**
 * What the formats of nested documents share: which values of a document are its records, how a
 * record is measured against the limits, and JSON text for a value. It knows no format's syntax but
 * that one spelling.
 */
@NullMarked
package crossdock.format.document;

import org.jspecify.annotations.NullMarked;
