/**
 * The formats that are written for people to look at, and never read: {@code table}, {@code
 * markdown} and {@code dump}. They are always UTF-8.
 */
@NullMarked
package crossdock.format.display;

import org.jspecify.annotations.NullMarked;
