/**
 * The {@code html} format: one table of a web page, read as a browser would show it, and a plain
 * page that holds one table. jsoup parses the page, and each row is let go once it has been seen.
 */
@NullMarked
package crossdock.format.html;

import org.jspecify.annotations.NullMarked;
