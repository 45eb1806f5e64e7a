/**
 * The formats whose records are laid out by a schema: {@code fixed} text and {@code struct} binary.
 * Both see a record as a row of units, which are characters or bytes, with a place for each field.
 */
@NullMarked
package crossdock.format.layout;

import org.jspecify.annotations.NullMarked;
