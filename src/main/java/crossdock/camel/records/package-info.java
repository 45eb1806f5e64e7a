/**
 * The {@code records:} component and the {@code records} data format. They work in any Camel
 * context.
 */
@NullMarked
package crossdock.camel.records;

import org.jspecify.annotations.NullMarked;
