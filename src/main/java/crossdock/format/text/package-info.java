/**
 * Bytes to text and back, for every text format: charsets and byte-order marks. Readers get checked
 * UTF-8 whatever the input was saved in.
 */
@NullMarked
package crossdock.format.text;

import org.jspecify.annotations.NullMarked;
